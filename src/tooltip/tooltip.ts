import type { Placement } from '@floating-ui/dom';
import type { PropertyValues, TemplateResult } from 'lit';
import { oneOf } from '../core/choice.js';
import type { Rendered } from '../core/content.js';
import { AceElement } from '../core/element.js';
import { property } from '../core/property.js';
import { theme } from '../core/theme.js';
import { Bubble, effects, type TooltipEffect } from './bubble.js';
import type { TooltipContext } from './events.js';
import { Session } from './session.js';
import { styles } from './styles.js';
import { anchorOf, fitsSelector } from './targets.js';
import { Triggers } from './triggers.js';

/** Makes the content for a row. Null or an empty string shows nothing. */
export type TooltipRenderer<Row = unknown> = {
  // Declared as a method, so that a renderer may name its own row type.
  render(row: Row, context: TooltipContext): Rendered | PromiseLike<Rendered>;
}['render'];

const placements = ['top', 'bottom', 'left', 'right'].flatMap((side) => [side, `${side}-start`, `${side}-end`]);

/**
 * One tooltip for an element, for every match of a selector, or for every row of an `ace-data-table`.
 *
 * @tag ace-tooltip
 * @slot - The content, or a `<template>` of it with `{path}` bindings.
 * @fires {CustomEvent<TooltipDetail>} ace-before-tooltip-show - It is about to make content for a target. Cancelable.
 * @fires {CustomEvent<TooltipDetail>} ace-tooltip-show - It shows content for a target.
 * @fires {CustomEvent<TooltipDetail>} ace-tooltip-hide - It has closed, or has left that target for another.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - The renderer failed, or an attribute is wrong.
 * @csspart tooltip - The box.
 * @csspart arrow - The arrow of a speech bubble.
 * @cssprop [--ace-tooltip-width=22rem] - The greatest width.
 */
export class AceTooltip extends AceElement {
  static override styles = [theme, styles];

  /** The id of the target, in the same root. It may appear later, or be replaced. */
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
    return !!(this.#wanted || this.session?.shown);
  }
  set open(open: boolean) {
    if (!open) this.hide();
    else if (!this.open) this.show();
  }

  /** @internal */
  session?: Session;
  /** @internal */
  bubble = new Bubble(this);
  /** @internal */
  triggers = new Triggers(this);
  /** What `show` asked for, until the update that opens it: a target, or true for the one that `for` names. */
  #wanted?: HTMLElement | true;
  #waiting?: MutationObserver;

  /** Opens it at once, on `target` or else on the element that `for` names. Resolves when the content is there. */
  async show(target?: HTMLElement): Promise<void> {
    this.#wanted = target ?? true;
    this.requestUpdate();
    await this.updateComplete;
  }

  /** Closes it, with the hide effect. */
  hide(): void {
    this.close(true);
  }

  /** @internal */
  serve(target: HTMLElement): void {
    const before = this.session;
    if (target === before?.target || !this.hydrated) return;
    this.close();
    if (this.disabled || !this.isConnected || !target.isConnected) return;
    const session = new Session(this, target, !before?.shown);
    if (this.emit('ace-before-tooltip-show', session.detail)) (this.session = session).start();
  }

  /** @internal */
  close(animate?: boolean): void {
    const { session } = this;
    this.triggers.cancel();
    this.#waiting?.disconnect();
    this.session = this.#wanted = undefined;
    if (this.hasUpdated && (session || !animate)) this.bubble.close(animate);
    session?.end();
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
    return this.bubble.render();
  }

  protected override updated(changed: PropertyValues): void {
    const names = Object.keys(effects);
    oneOf(this.failOnce, 'placement', this.placement, placements);
    oneOf(this.failOnce, 'show-effect', this.showEffect, names);
    oneOf(this.failOnce, 'hide-effect', this.hideEffect, names);
    fitsSelector(this, this);
    const wanted = this.#wanted;
    const { session } = this;
    if (!this.isConnected || ['for', 'forElement', 'selector', 'column', 'disabled'].some((name) => changed.has(name)))
      this.close();
    if (wanted && this.isConnected) this.#showWhenThere(wanted);
    if (session && session === this.session) this.track(session.fill());
  }

  #showWhenThere(wanted: HTMLElement | true): void {
    const target = wanted === true ? anchorOf(this) : wanted;
    this.#wanted = undefined;
    if (target && this.parsed && this.hydrated) return this.serve(target);
    this.close();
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
