import type { TooltipHost } from './host.js';

/** What the user's actions can do to a tooltip. */
export interface TooltipControls {
  /** The target that it is serving. */
  active(): HTMLElement | undefined;
  serve(target: HTMLElement): void;
  hide(): void;
}

export type Visitor = 'hover' | 'focus';

/** Knows which targets the pointer and the focus are on, and opens or closes the tooltip for them after its delays. */
export class Presence {
  /** The target that a click or a long press opened, which leaving does not close. */
  pinned?: HTMLElement;
  #tooltip: TooltipHost;
  #controls: TooltipControls;
  /** Each of these is offered once, until it is left. */
  #on: Partial<Record<Visitor, HTMLElement>> = {};
  #leaving: Partial<Record<Visitor, number>> = {};
  #delay?: number;

  constructor(tooltip: TooltipHost, controls: TooltipControls) {
    this.#tooltip = tooltip;
    this.#controls = controls;
  }

  /** The visitor is now on this target, or on none. */
  arrive(visitor: Visitor, target?: HTMLElement): void {
    const { active, serve, hide } = this.#controls;
    clearTimeout(this.#leaving[visitor]);
    if (target === this.#on[visitor]) return;
    this.#on[visitor] = target;
    if (this.pinned) return;
    clearTimeout(this.#delay);
    const served = active();
    if (target && served) serve(target);
    else if (target) this.#delay = window.setTimeout(() => serve(target), this.#tooltip.showDelay);
    else if (served && !Object.values(this.#on).includes(served)) {
      this.#delay = window.setTimeout(hide, this.#tooltip.hideDelay);
    }
  }

  /** The visitor has left an element. An arrival follows at once, unless the user has left the page. */
  leave(visitor: Visitor): void {
    clearTimeout(this.#leaving[visitor]);
    this.#leaving[visitor] = window.setTimeout(() => this.arrive(visitor));
  }

  pin(target: HTMLElement): void {
    this.#controls.serve(target);
    this.pinned = this.#controls.active();
  }

  /** Drops the pin, and any opening or closing that is waiting for its delay. */
  cancel(): void {
    clearTimeout(this.#delay);
    this.pinned = undefined;
  }

  /** Lets the targets that are being visited be offered again. */
  forget(): void {
    this.#on = {};
  }
}
