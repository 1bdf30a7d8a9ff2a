import { html, type TemplateResult } from 'lit';
import { announceContent, createContainer } from '../core/containers.js';
import { Content } from '../core/content.js';
import { playEffect } from '../core/effects.js';
import { follow, place } from '../core/float.js';
import { Latest } from '../core/latest.js';
import { pathOf } from '../core/tree.js';
import { effects } from './effects.js';
import { distanceOutside, lineBox, nearestLine, zoomOf, type Point } from './geometry.js';
import type { TooltipHost } from './host.js';
import { anchorsOf, isTable } from './targets.js';

/** Elements that show something though they hold no text. */
const PICTURE = ':not(template,br,div,p,span,b,i,em,strong),[style]';
const CONTROL = 'a[href],button,input,select,textarea,summary,[tabindex]';

const isFilled = (parent: Element) => !!(parent.textContent.trim() || parent.querySelector(PICTURE));
const overflows = (box: Element) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
const scrolls = (box: Element) => overflows(box) && /auto|scroll/.test(getComputedStyle(box).overflow);

/** The box on the screen: its content, its place and its effects. */
export class Bubble {
  #tooltip: TooltipHost;
  #dismiss: () => void;
  #content?: Content;
  #target?: HTMLElement;
  /** The line of a wrapping element that the pointer came to. */
  #aim?: { element: Element; line: number };
  #watching = new Latest();
  #effect?: Animation;

  /** `dismiss` closes the tooltip at once. */
  constructor(tooltip: TooltipHost, dismiss: () => void) {
    this.#tooltip = tooltip;
    this.#dismiss = dismiss;
  }

  get #box(): HTMLElement {
    return this.#tooltip.renderRoot.querySelector('[popover]')!;
  }

  get #slot(): HTMLSlotElement {
    return this.#box.querySelector('slot')!;
  }

  /** Generated content. It is in the light DOM, where the page's CSS reaches it, and only while it is shown. */
  get content(): Content {
    this.#content ??= new Content(this.#tooltip, Object.assign(createContainer('div'), { slot: 'content' }));
    return this.#content;
  }

  get visible(): boolean {
    return !!this.#target && !this.#box.style.visibility;
  }

  /** Whether it is showing, and lets the pointer through to the rows that it covers. */
  get passesPointer(): boolean {
    return this.visible && this.#box.classList.contains('passive');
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
  open(target: HTMLElement, { generated, animate }: { generated: boolean; animate: boolean }): boolean {
    const tooltip = this.#tooltip;
    const box = this.#box;
    if (generated && !isFilled(this.content.element)) return false;
    this.#slot.name = generated ? 'content' : '';
    box.togglePopover(true);
    box.style.visibility = '';
    if (animate) this.#effect = playEffect(tooltip, box, effects[tooltip.showEffect], tooltip.showEffectLength);
    const signal = this.#watching.next();
    this.#target = target;
    this.attach();
    if (generated) announceContent(this.content.element);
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
    if (this.#target && this.#slot.name && !element.parentNode) this.#tooltip.append(element);
  }

  close(animate: boolean): void {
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

  /** Has it show by the part of an element that is at a point, should the element wrap. With none, forgets that. */
  aimAt(element: HTMLElement, point?: Point): void {
    this.#aim = point && { element, line: nearestLine(element, point) };
    if (element === this.#target) this.#tooltip.track(this.#place(element));
  }

  /** Whether a point is on a box that passes the pointer, or in the gap between it and the target. */
  covers(point: Point): boolean {
    if (!this.passesPointer) return false;
    const box = this.#box;
    const { x, y } = distanceOutside(box.getBoundingClientRect(), point);
    const gap = this.#tooltip.offset * zoomOf(box);
    return box.classList.contains('beside') ? x <= gap && y === 0 : y <= gap && x === 0;
  }

  async #place(target: HTMLElement): Promise<void> {
    const tooltip = this.#tooltip;
    const box = this.#box;
    // A target that is removed or hidden has changed size, so this runs then too.
    if (!target.getClientRects().length) return queueMicrotask(() => target === this.#target && this.#dismiss());
    const facingLine = tooltip.placement.startsWith('bottom') ? -1 : 0;
    const line = lineBox(target, this.#aim?.element === target ? this.#aim.line : facingLine);
    const anchor = { getBoundingClientRect: () => line, contextElement: target };
    const { x, y, placement } = await place(anchor, box, tooltip.placement, tooltip.offset);
    box.classList.toggle('beside', /^(left|right)/.test(placement));
    box.classList.toggle('passive', this.#isPassiveAt(target));
    // The styles read these, to bridge the gap and to point the arrow at the target's middle.
    const zoom = zoomOf(box);
    box.style.setProperty('--_gap', `${-1 - tooltip.offset}px`);
    box.style.setProperty('--_across', `${(line.left + line.width / 2) / zoom - x}px`);
    box.style.setProperty('--_down', `${(line.top + line.height / 2) / zoom - y}px`);
  }

  /** One that serves many targets covers some of them. It takes their clicks only if it has a use for the pointer. */
  #isPassiveAt(target: HTMLElement): boolean {
    const tooltip = this.#tooltip;
    const isOwnTarget = anchorsOf(tooltip).some((anchor) => anchor === target && !isTable(anchor));
    const needsPointer = tooltip.trigger.includes('click') || tooltip.querySelector(CONTROL) || overflows(this.#slot);
    return !isOwnTarget && !needsPointer;
  }

  /** The box covers other things, so a wheel turned over it is meant for whatever the target scrolls in. */
  #onWheel = (event: WheelEvent): void => {
    if (!this.#target || event.ctrlKey || overflows(this.#slot)) return;
    const scroller = pathOf(this.#target).find(scrolls);
    this.#dismiss();
    if (!scroller) return;
    event.preventDefault();
    scroller.scrollBy(event.deltaX, event.deltaY);
  };
}
