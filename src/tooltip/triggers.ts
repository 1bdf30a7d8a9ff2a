import type { ReactiveController } from 'lit';
import { oneOf } from '../core/choice.js';
import { Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { anchorOf, tableOf, targetOf } from './targets.js';
import type { AceTooltip } from './tooltip.js';

type Presence = 'hover' | 'focus';

const LONG_PRESS = 500;
const EVENTS =
  'pointerover pointerout pointermove pointerdown pointerup pointercancel focusin focusout keydown click contextmenu';

/** Turns what the user does into opening and closing, with listeners on a few roots and none on any target. */
export class Triggers implements ReactiveController {
  #tooltip: AceTooltip;
  #enabled: string[] = [];
  #listening = new Latest();
  #anchor?: Element | null;
  #table?: Element;
  /** The targets that the pointer and the focus are on. Each is offered once, until it is left. */
  #on: Partial<Record<Presence, HTMLElement>> = {};
  #leaving: Partial<Record<Presence, number>> = {};
  /** The target that a click or a long press opened, which leaving does not close. */
  #pinned?: HTMLElement;
  /** What the user is in the middle of. `resting` lasts until the pointer really moves. */
  #gesture?: 'resting' | 'press' | 'long-press';
  #timer?: number;
  #pressTimer?: number;
  #last?: Event;
  #point?: string;

  constructor(tooltip: AceTooltip) {
    (this.#tooltip = tooltip).addController(this);
  }

  hostUpdated(): void {
    const tooltip = this.#tooltip;
    this.#enabled = tooltip.trigger
      .split(/[\s,]+/)
      .map((name) => oneOf(tooltip.failOnce, 'trigger', name, ['manual', 'hover', 'focus', 'click']));
    // Not on disconnection, so that a tooltip which is only moved goes on as it was.
    if (tooltip.isConnected) return this.#listen();
    this.#listening.abort();
    clearTimeout(this.#pressTimer);
    this.#on = {};
  }

  /** Drops any opening or closing that is waiting for its delay. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#pinned = undefined;
  }

  /** The target now stands for another row, which the next move of the pointer may open. */
  forget(): void {
    this.#on = {};
    this.#gesture = 'resting';
  }

  #listen(): void {
    const tooltip = this.#tooltip;
    const signal = this.#listening.next();
    this.#anchor = anchorOf(tooltip);
    this.#table = tableOf(tooltip);
    // A move from one cell to the next never leaves the table's shadow root, so a listener has to live in there.
    for (const root of [tooltip.getRootNode(), this.#anchor?.getRootNode(), this.#table?.shadowRoot]) {
      listen(root, EVENTS, this.#handle, signal);
    }
    listen(window, 'keydown pointerdown', this.#handle, signal);
  }

  #handle = (event: Event): void => {
    const tooltip = this.#tooltip;
    const { type, pointerType, key, x, y } = event as PointerEvent & KeyboardEvent;
    if (event === this.#last) return;
    if (type === 'pointermove') {
      // WebKit reports a move of no distance after scrolling.
      const before = this.#point;
      this.#point = `${x} ${y}`;
      if (this.#point === before || this.#gesture !== 'resting') return;
      this.#gesture = undefined;
    }
    if (this.#anchor !== anchorOf(tooltip) || this.#table !== tableOf(tooltip)) this.#listen();
    const active = tooltip.session?.target;
    const inside = event.composedPath().includes(tooltip);
    const target = inside ? active : targetOf(tooltip, event, active);
    // Several roots hear one event, but only a listener inside a closed one can see its target.
    if (target) this.#last = event;
    const touch = pointerType === 'touch';
    const hovers = this.#enabled.includes('hover');
    switch (type) {
      case 'pointermove':
      case 'pointerover':
        // Scrolling brings other rows under a pointer that is at rest.
        if (!touch && this.#gesture !== 'resting') this.#arrive('hover', target);
        break;
      case 'focusin':
        // The focus that a click gives would keep it open after the pointer has gone.
        this.#arrive('focus', hovers && this.#gesture === 'press' ? undefined : target);
        break;
      case 'pointerout':
      case 'focusout': {
        // An arrival follows at once, unless the user has left the page.
        const presence = type === 'focusout' ? 'focus' : 'hover';
        clearTimeout(this.#leaving[presence]);
        this.#leaving[presence] = window.setTimeout(() => this.#arrive(presence));
        break;
      }
      case 'pointerdown':
        this.#gesture = 'press';
        if (this.#pinned && this.#pinned !== target) tooltip.hide();
        if (touch && hovers && target && !inside) {
          this.#pressTimer = window.setTimeout(() => {
            this.#gesture = 'long-press';
            this.#pin(target);
          }, LONG_PRESS);
        }
        break;
      case 'pointerup':
      case 'pointercancel':
        clearTimeout(this.#pressTimer);
        break;
      case 'contextmenu':
        if (touch && hovers && target) event.preventDefault();
        break;
      case 'keydown':
        this.#gesture = 'resting';
        if (key !== 'Escape') break;
        // Kept from a dialog round the target, which the next Escape closes.
        if (tooltip.bubble.visible) swallow(event);
        tooltip.hide();
        break;
      default:
        if (this.#gesture === 'long-press') swallow(event);
        else if (target && !inside && this.#enabled.includes('click')) {
          if (target === this.#pinned) tooltip.hide();
          else this.#pin(target);
        }
        this.#gesture = undefined;
    }
  };

  #pin(target: HTMLElement): void {
    this.#tooltip.serve(target);
    this.#pinned = this.#tooltip.session?.target;
  }

  #arrive(presence: Presence, target?: HTMLElement): void {
    const tooltip = this.#tooltip;
    const active = tooltip.session?.target;
    const left = this.#on[presence];
    clearTimeout(this.#leaving[presence]);
    if (target === left || !this.#enabled.includes(presence)) return;
    this.#on[presence] = target;
    if (this.#pinned) return;
    clearTimeout(this.#timer);
    if (!target) {
      if (!Object.values(this.#on).includes(active!) && active) {
        this.#timer = window.setTimeout(() => tooltip.hide(), tooltip.hideDelay);
      }
    } else if (active) tooltip.serve(target);
    else this.#timer = window.setTimeout(() => tooltip.serve(target), tooltip.showDelay);
  }
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
