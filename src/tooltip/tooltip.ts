import type { Placement } from '@floating-ui/dom';
import type { PropertyValues, TemplateResult } from 'lit';
import { oneOf } from '../core/choice.js';
import { copiedContainersIn } from '../core/containers.js';
import { AceElement } from '../core/element.js';
import { property } from '../core/property.js';
import { theme } from '../core/theme.js';
import { Bubble } from './bubble.js';
import { effects, type TooltipEffect } from './effects.js';
import type { TooltipRenderer } from './host.js';
import { Session } from './session.js';
import { styles } from './styles.js';
import { anchorsOf, fitsSelector } from './targets.js';
import { Triggers } from './triggers.js';

const PLACEMENTS = ['top', 'bottom', 'left', 'right'].flatMap((side) => [side, `${side}-start`, `${side}-end`]);

/** A change to any of these closes it. */
const TARGETING = ['for', 'forElement', 'selector', 'column', 'disabled'];

/**
 * One tooltip for an element, for every match of a selector, or for every row of an `ace-data-table`.
 *
 * @tag ace-tooltip
 * @slot - The content, or a `<template>` of it with `{path}` bindings.
 * @fires {CustomEvent<TooltipDetail>} ace-before-tooltip-show - It is about to make content for a target. Cancelable.
 * @fires {CustomEvent<TooltipDetail>} ace-tooltip-show - It shows content for a target.
 * @fires {CustomEvent<TooltipDetail>} ace-tooltip-hide - It has closed, or has left that target for another.
 * @fires {CustomEvent<ContentDetail>} ace-content - It has made content, for a library such as htmx to look at.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - The renderer failed, or an attribute is wrong.
 * @csspart tooltip - The box.
 * @csspart arrow - The arrow of a speech bubble.
 * @cssprop [--ace-tooltip-width=22rem] - The greatest width.
 */
export class AceTooltip extends AceElement {
  static override styles = [theme, styles];

  /** The id of the target in the same root, or several with commas between. Each may appear later, or be replaced. */
  @property() for = '';
  /** The target itself, in place of `for`. */
  @property({ attribute: false }) forElement: HTMLElement | undefined = undefined;
  /** Serves the target's descendants that match this CSS selector. */
  @property() selector = '';
  /** On a table, the comma-separated names of the columns to serve. All of them by default. */
  @property() column = '';
  /** Serves every element with a `title` in its root, in place of the native tooltip. */
  @property({ type: Boolean }) global = false;
  /** Opens only where text is cut off. The content defaults to that text. */
  @property({ type: Boolean }) overflowOnly = false;
  /** Makes the content, at once or through a promise. It wins over a template and over children. */
  @property({ attribute: false }) renderer: TooltipRenderer | undefined = undefined;
  /** Stands in for a child `<template>`. */
  @property({ attribute: false }) template: HTMLTemplateElement | undefined = undefined;
  /** The preferred side and alignment. It flips and shifts to stay in view. */
  @property() placement: Placement = 'top';
  /** The gap to the target, in pixels. */
  @property({ type: Number }) offset = 8;
  /** Draws an arrow to the target. */
  @property({ type: Boolean }) speechBubble = false;
  /** What opens it: any of `hover`, `focus`, `click` and `manual`, with spaces between. */
  @property() trigger = 'hover focus';
  /** Milliseconds before it opens. */
  @property({ type: Number }) showDelay = 140;
  /** Milliseconds before it closes. */
  @property({ type: Number }) hideDelay = 100;
  /** How it appears. */
  @property() showEffect: TooltipEffect = 'fade';
  /** How it goes. */
  @property() hideEffect: TooltipEffect = 'none';
  /** The show effect's length in milliseconds. */
  @property({ type: Number }) showEffectLength = 150;
  /** The hide effect's length in milliseconds. */
  @property({ type: Number }) hideEffectLength = 150;
  /** Keeps it closed. */
  @property({ type: Boolean }) disabled = false;

  /** Whether it is showing. Setting it is `show()` or `hide()`. */
  @property({ type: Boolean })
  get open(): boolean {
    return !!(this.#wanted || this.#session?.shown);
  }
  set open(open: boolean) {
    if (!open) this.hide();
    else if (!this.open) this.show();
  }

  #session?: Session;
  #bubble = new Bubble(this, () => this.#close());
  #triggers = new Triggers(this, this.#bubble, {
    active: () => this.#session?.target,
    serve: (target) => this.#serve(target),
    hide: () => this.hide(),
  });
  /** What `show` asked for, until the update that opens it: a target, or the first that `for` names. */
  #wanted?: HTMLElement | 'anchor';
  #waiting?: MutationObserver;

  /** Opens it at once, on `target` or else on the element that `for` names. Resolves when the content is there. */
  async show(target?: HTMLElement): Promise<void> {
    this.#wanted = target ?? 'anchor';
    this.requestUpdate();
    await this.updateComplete;
  }

  /** Closes it, with the hide effect. */
  hide(): void {
    this.#close({ animate: true });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A move takes the box out of the top layer.
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    return this.#bubble.render();
  }

  protected override updated(changed: PropertyValues): void {
    for (const copy of copiedContainersIn(this)) copy.remove();
    this.#reportWrongSettings();
    const wanted = this.#wanted;
    const session = this.#session;
    if (!this.isConnected || TARGETING.some((name) => changed.has(name))) this.#close();
    if (wanted && this.isConnected) this.#showWhenThere(wanted);
    if (session && session === this.#session) this.track(session.fill());
  }

  #reportWrongSettings(): void {
    oneOf(this.failOnce, 'placement', this.placement, PLACEMENTS);
    oneOf(this.failOnce, 'show-effect', this.showEffect, Object.keys(effects));
    oneOf(this.failOnce, 'hide-effect', this.hideEffect, Object.keys(effects));
    fitsSelector(this, this);
    if (/^[#.]/.test(this.for) && !anchorsOf(this).length) {
      this.failOnce(`for "${this.for}" names no element. Give it ids, and selector a CSS selector.`);
    }
  }

  #serve(target: HTMLElement): void {
    const before = this.#session;
    if (target === before?.target || !this.hydrated) return;
    this.#close();
    if (this.disabled || !this.isConnected || !target.isConnected) return;
    const session = new Session(target, {
      tooltip: this,
      bubble: this.#bubble,
      animate: !before?.shown,
      dismiss: () => this.#close(),
      onRowGone: () => {
        this.#triggers.forget();
        this.#close();
      },
    });
    if (!this.emit('ace-before-tooltip-show', session.detail)) return;
    this.#session = session;
    session.start();
  }

  #close({ animate = false } = {}): void {
    const session = this.#session;
    this.#triggers.presence.cancel();
    this.#waiting?.disconnect();
    this.#session = undefined;
    this.#wanted = undefined;
    // A second `hide()` lets the effect of the first play out.
    if (this.hasUpdated && (session || !animate)) this.#bubble.close(animate);
    session?.end();
  }

  #showWhenThere(wanted: HTMLElement | 'anchor'): void {
    const target = wanted === 'anchor' ? anchorsOf(this)[0] : wanted;
    this.#wanted = undefined;
    if (target && this.parsed && this.hydrated) return this.#serve(target);
    this.#close();
    this.#wanted = wanted;
    this.#waiting ??= new MutationObserver(() => this.requestUpdate());
    this.#waiting.observe(this.getRootNode(), { childList: true, subtree: true });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ace-tooltip': AceTooltip;
  }
}
