import type { ReactiveController } from 'lit';
import { oneOf } from '../core/choice.js';
import { Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { pathOf } from '../core/tree.js';
import type { Bubble } from './bubble.js';
import type { Point } from './geometry.js';
import type { TooltipHost } from './host.js';
import { Presence, type TooltipControls } from './presence.js';
import { anchorsOf, isCell, isTable, tableOn, targetOn } from './targets.js';

const TRIGGERS = ['manual', 'hover', 'focus', 'click'] as const;
const LONG_PRESS = 500;
const NAVIGATION_KEY = /^(Tab|Home|End|Arrow|Page)/;
const ROOT_EVENTS =
  'pointerover pointerout pointermove pointerdown pointerup pointercancel focusin focusout click contextmenu';

/** An event, and where it is. */
interface Happening {
  event: PointerEvent;
  /** The target that it is on. On the tooltip itself, the one that is being served. */
  target?: HTMLElement;
  onTooltip: boolean;
}

/** The path of a move inside one shadow root ends there, short of the table or the anchor round it. */
function wholePathOf(event: Event): Element[] {
  const path = pathOf(event);
  const outermost = path.pop();
  return outermost ? [...path, ...pathOf(outermost)] : [];
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** Turns what the user does into opening and closing, with listeners on a few roots and none on any target. */
export class Triggers implements ReactiveController {
  readonly presence: Presence;
  #tooltip: TooltipHost;
  #bubble: Bubble;
  #controls: TooltipControls;
  #enabled = new Set<(typeof TRIGGERS)[number]>();
  #listening = new Latest();
  #signal?: AbortSignal;
  #roots = new WeakSet<Node>();
  /** What the user is in the middle of. `resting` lasts until the pointer really moves. */
  #gesture?: 'resting' | 'press' | 'long-press';
  #pressTimer?: number;
  /** Whether a key that moves the focus is down. */
  #navigating = false;
  /** The targets that have been clicked, to which a dialog or a menu may hand the focus back. */
  #openers = new WeakSet<HTMLElement>();
  #handled?: Event;
  #point?: Point;

  constructor(tooltip: TooltipHost, bubble: Bubble, controls: TooltipControls) {
    this.#tooltip = tooltip;
    this.#bubble = bubble;
    this.#controls = controls;
    this.presence = new Presence(tooltip, controls);
    tooltip.addController(this);
  }

  hostUpdated(): void {
    const tooltip = this.#tooltip;
    const names = tooltip.trigger.split(/[\s,]+/);
    this.#enabled = new Set(names.map((name) => oneOf(tooltip.failOnce, 'trigger', name, TRIGGERS)));
    // Here and not on disconnection, so that a tooltip which is only moved goes on as it was.
    this.#signal = this.#listening.next();
    this.#roots = new WeakSet();
    if (tooltip.isConnected) {
      listen(window, 'pointerdown', this.#handle, this.#signal);
      listen(window, 'keydown', this.#onKeyDown, this.#signal);
      listen(window, 'keyup', () => (this.#navigating = false), this.#signal);
      this.#listenOnRoots([]);
    } else {
      clearTimeout(this.#pressTimer);
      this.presence.forget();
    }
  }

  /** The target now stands for another row, which the next move of the pointer may open. */
  forget(): void {
    this.presence.forget();
    this.#gesture = 'resting';
  }

  /** Anchors and tables come and go, so this runs at each event. */
  #listenOnRoots(path: Element[]): void {
    const tooltip = this.#tooltip;
    const anchors = anchorsOf(tooltip);
    // A move from one cell to the next never leaves the table's shadow root, so a listener has to live in there.
    const tables = [...anchors.filter(isTable), tableOn(tooltip, path)];
    const roots = [
      ...[tooltip, ...anchors].map((element) => element.getRootNode()),
      ...tables.map((table) => table?.shadowRoot),
    ];
    for (const root of roots) {
      if (!root || this.#roots.has(root)) continue;
      this.#roots.add(root);
      listen(root, ROOT_EVENTS, this.#handle, this.#signal);
    }
  }

  #handle = (event: PointerEvent): void => {
    if (event === this.#handled || (event.type === 'pointermove' && !this.#moveMatters(event))) return;
    const path = wholePathOf(event);
    this.#listenOnRoots(path);
    const active = this.#controls.active();
    // A press on a box that passes the pointer is meant for what lies under it.
    if (event.type === 'pointerdown' && this.#bubble.covers(event)) this.#controls.hide();
    const onTooltip = path.includes(this.#tooltip) || (event.type.startsWith('pointer') && this.#bubble.covers(event));
    const target = onTooltip ? active : targetOn(this.#tooltip, path, event.type === 'focusin', active);
    // Several roots hear one event, but only a listener inside a closed one can see its target.
    if (target) this.#handled = event;
    this.#react({ event, target, onTooltip });
  };

  #react(happening: Happening): void {
    const { event, target } = happening;
    switch (event.type) {
      case 'pointermove':
      case 'pointerover':
        return this.#onHover(happening);
      case 'pointerout':
        return this.presence.leave('hover');
      case 'focusin':
        return this.#onFocus(target);
      case 'focusout':
        return this.presence.leave('focus');
      case 'pointerdown':
        return this.#onPress(happening);
      case 'pointerup':
      case 'pointercancel':
        return clearTimeout(this.#pressTimer);
      case 'contextmenu':
        if (target && this.#opensOnLongPress(event)) event.preventDefault();
        return;
      case 'click':
        return this.#onClick(happening);
    }
  }

  /** `pointerover` tells of most moves. It misses the end of a rest, and the edge of a box that passes the pointer. */
  #moveMatters({ x, y }: Point): boolean {
    // WebKit reports a move of no distance after scrolling.
    if (x === this.#point?.x && y === this.#point.y) return false;
    this.#point = { x, y };
    if (this.#gesture !== 'resting') return this.#bubble.passesPointer;
    this.#gesture = undefined;
    return true;
  }

  #opensOnLongPress({ pointerType }: PointerEvent): boolean {
    return pointerType === 'touch' && this.#enabled.has('hover');
  }

  #onHover({ event, target, onTooltip }: Happening): void {
    // Scrolling brings other rows under a pointer that is at rest.
    if (!this.#enabled.has('hover') || event.pointerType === 'touch' || this.#gesture === 'resting') return;
    if (target && !onTooltip && event.type === 'pointerover') this.#bubble.aimAt(target, event);
    this.presence.arrive('hover', target);
  }

  #onFocus(target?: HTMLElement): void {
    if (!this.#enabled.has('focus')) return;
    const byPress = this.#gesture === 'press';
    const isHandedBack = target && this.#openers.delete(target) && !this.#navigating && !byPress;
    if (target && this.#navigating) this.#bubble.aimAt(target);
    // The focus that a click gives would keep it open after the pointer has gone.
    const ignored = isHandedBack || (byPress && this.#enabled.has('hover'));
    this.presence.arrive('focus', ignored ? undefined : target);
  }

  #onPress({ event, target, onTooltip }: Happening): void {
    const { presence } = this;
    this.#gesture = 'press';
    if (presence.pinned && presence.pinned !== target) this.#controls.hide();
    if (!target || onTooltip) return;
    this.#bubble.aimAt(target, event);
    if (!this.#opensOnLongPress(event)) return this.#onHover({ event, target, onTooltip });
    this.#pressTimer = window.setTimeout(() => {
      this.#gesture = 'long-press';
      presence.pin(target);
    }, LONG_PRESS);
  }

  #onClick({ event, target, onTooltip }: Happening): void {
    const afterLongPress = this.#gesture === 'long-press';
    this.#gesture = undefined;
    if (afterLongPress) return swallow(event);
    if (!target || onTooltip) return;
    // A field's hint is wanted whenever it has the focus.
    if (!target.matches(':read-write')) this.#openers.add(target);
    if (!this.#enabled.has('click')) return;
    if (target === this.presence.pinned) this.#controls.hide();
    else this.presence.pin(target);
  }

  #onKeyDown = (event: KeyboardEvent): void => {
    this.#gesture = 'resting';
    this.#navigating = NAVIGATION_KEY.test(event.key);
    if (event.key !== 'Escape') return;
    // It is kept from a dialog round the target, which the next Escape closes, but not from an editor in a cell.
    const isInsideCell = pathOf(event).slice(1).some(isCell);
    if (this.#bubble.visible && !isInsideCell) swallow(event);
    this.#controls.hide();
  };
}
