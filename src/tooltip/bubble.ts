import { html, type TemplateResult } from 'lit';
import { Content } from '../core/content.js';
import { playEffect } from '../core/effects.js';
import { follow, place } from '../core/float.js';
import { Latest } from '../core/latest.js';
import { pathOf } from '../core/tree.js';
import type { AceTooltip } from './tooltip.js';

export const effects = {
  none: undefined,
  fade: { opacity: [0, 1] },
  slide: { opacity: [0, 1], translate: ['0 -10px', '0'] },
  grow: { opacity: [0, 1], scale: ['.6', '1'] },
};

/** The name of a built-in effect. */
export type TooltipEffect = keyof typeof effects;

/** Elements that show something though they hold no text. */
const PICTURE = ':not(template,br,div,p,span,b,i,em,strong),[style]';

const isFilled = (parent: Element) => parent.textContent.trim() || parent.querySelector(PICTURE);

/** The box on the screen: its content, its place and its effects. */
export class Bubble {
  #tooltip: AceTooltip;
  #content?: Content;
  #target?: HTMLElement;
  #watching = new Latest();
  #effect?: Animation;

  constructor(tooltip: AceTooltip) {
    this.#tooltip = tooltip;
  }

  get #box(): HTMLElement {
    return this.#tooltip.renderRoot.querySelector('[popover]')!;
  }

  /** Generated content. It is in the light DOM, where the page's CSS reaches it, and only while it is shown. */
  get content(): Content {
    const wrapper = () => Object.assign(document.createElement('div'), { slot: 'content' });
    return (this.#content ??= new Content(this.#tooltip, wrapper()));
  }

  get visible(): boolean {
    return !!this.#target && !this.#box.style.visibility;
  }

  render(): TemplateResult {
    return html`<div part="tooltip" role="tooltip" popover="manual" @wheel=${this.#onWheel}>
      <slot></slot>
      <div part="arrow" ?hidden=${!this.#tooltip.speechBubble}></div>
    </div>`;
  }

  /** Leaves the content to the tooltip's children, and shows `text` if it has none. Gives whether it has none. */
  fallBackTo(text: string): boolean {
    this.content.element.remove();
    this.content.show(text);
    return !isFilled(this.#tooltip);
  }

  /** Shows the generated content, or else the children, at a target. Gives false if there is nothing to show. */
  open(target: HTMLElement, generated: boolean, animate: boolean): boolean {
    const tooltip = this.#tooltip;
    const box = this.#box;
    const { element } = this.content;
    if (generated && !isFilled(element)) return false;
    box.querySelector('slot')!.name = generated ? 'content' : '';
    box.togglePopover(true);
    box.style.visibility = '';
    if (animate) this.#effect = playEffect(tooltip, box, effects[tooltip.showEffect], tooltip.showEffectLength);
    const signal = this.#watching.next();
    this.#target = target;
    this.attach();
    follow(target, box, signal, () => tooltip.track(this.#place(target)));
    const observer = new IntersectionObserver((entries) => {
      box.style.visibility = entries.pop()!.isIntersecting ? '' : 'hidden';
    });
    observer.observe(target);
    signal.onabort = () => observer.disconnect();
    return true;
  }

  /** Puts generated content that is being shown into the tooltip, as again after a framework has cleared it. */
  attach(): void {
    const { element } = this.content;
    if (this.#target && this.#box.querySelector('[name=content]') && !element.parentNode) this.#tooltip.append(element);
  }

  close(animate?: boolean): void {
    const tooltip = this.#tooltip;
    const box = this.#box;
    const clear = () => {
      if (box.isConnected) box.togglePopover(false);
      this.#content?.element.remove();
      this.#content = undefined;
    };
    this.#watching.abort();
    this.#effect?.cancel();
    const keyframes = animate && this.#target ? effects[tooltip.hideEffect] : undefined;
    this.#target = undefined;
    this.#effect = playEffect(tooltip, box, keyframes, tooltip.hideEffectLength, 'reverse');
    if (this.#effect) tooltip.track(this.#effect.finished.then(clear));
    else clear();
  }

  async #place(target: HTMLElement): Promise<void> {
    const tooltip = this.#tooltip;
    const box = this.#box;
    // A target that is removed or hidden has changed size, so this runs then too.
    if (!target.getClientRects().length) return queueMicrotask(() => target === this.#target && tooltip.close());
    const { x, y, placement } = await place(target, box, tooltip.placement, tooltip.offset);
    const { left, top, width, height } = target.getBoundingClientRect();
    box.className = /^[lr]/.test(placement) ? 'beside' : '';
    // The styles read these, to bridge the gap and to point the arrow at the target's middle.
    const lengths = { gap: -1 - tooltip.offset, across: left + width / 2 - x, down: top + height / 2 - y };
    for (const [name, length] of Object.entries(lengths)) box.style.setProperty(`--_${name}`, `${length}px`);
  }

  /** The box covers other rows, so a wheel turned over it is meant for whatever the target scrolls in. */
  #onWheel = (event: WheelEvent): void => {
    const target = this.#target;
    const overflows = (box: Element) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
    if (!target || event.ctrlKey || overflows(this.#box.firstElementChild!)) return;
    const scroller = pathOf(target).find((box) => overflows(box) && /auto|scroll/.test(getComputedStyle(box).overflow));
    this.#tooltip.close();
    if (!scroller) return;
    event.preventDefault();
    scroller.scrollBy(event.deltaX, event.deltaY);
  };
}
