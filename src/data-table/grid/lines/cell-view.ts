import { announceContent } from '../../../core/containers.js';
import type { Content, Rendered } from '../../../core/content.js';
import { isPromise } from '../../../core/latest.js';
import type { Lookup } from '../../../core/template.js';
import { sameItems } from '../../model/tasks.js';
import type { Report } from '../../model/types.js';
import { reportThrow } from '../../model/values/keys.js';
import { reportPromise } from '../../model/values/promises.js';
import type { CellBox } from '../columns/placement.js';
import { CELL_CONTROL, create, setAttribute } from '../dom.js';
import type { LightDom } from '../light-dom.js';

/** Custom content, from a column or from a conditional row. */
export interface CustomContent {
  /** The column or row, as messages name it. */
  owner: string;
  template?: HTMLTemplateElement;
  renderer?: (row: object, context: never, container: HTMLElement) => Rendered;
  row: object;
  /** For the renderer. */
  context: object;
  /** For the template. */
  lookup: Lookup;
  /** What the renderer's result depends on, beside the row. */
  inputs: readonly unknown[];
  /** The text to show if it fails. */
  fallback(): string;
}

/** What cells need in order to show custom content. */
export interface ContentServices {
  lightDom: LightDom;
  report: Report;
}

/** One cell that a row is to have. */
export interface CellPlan {
  /** A cell stays the same element for as long as its row has one with this id. */
  id: unknown;
  box: CellBox;
  part: string;
}

function moveCell(element: HTMLElement, box: CellBox, old?: CellBox): void {
  if (box.className !== old?.className) element.className = box.className;
  if (box.style !== old?.style) element.style.cssText = box.style;
  if (box.placed.index !== old?.placed.index) element.ariaColIndex = String(box.placed.index + 1);
  if (box.span !== (old?.span ?? 1)) setAttribute(element, 'aria-colspan', box.span > 1 && String(box.span));
}

const blanks = new WeakMap<CellPlan, HTMLElement>();

/** Rows share their plans, and a copy of an element is much quicker to make than its attributes are to set. */
function blankCell(plan: CellPlan): HTMLElement {
  let blank = blanks.get(plan);
  if (!blank) {
    blanks.set(plan, (blank = create('div', { role: 'gridcell', tabIndex: -1 })));
    setAttribute(blank, 'part', plan.part);
    moveCell(blank, plan.box);
    blank.append('');
  }
  return blank.cloneNode(true) as HTMLElement;
}

/** One cell of the body. It remembers what it shows, so as to write only what changes. */
export class CellView {
  readonly element: HTMLElement;
  /** Where it is in its row. */
  box: CellBox;
  /** Why its content is missing, where that is something that the user has to be told. */
  fault?: Error;
  #services: ContentServices;
  #text: Text;
  #shownText = '';
  #fits = false;
  #control?: HTMLElement;
  #content?: Content;
  #inputs?: readonly unknown[];

  constructor(services: ContentServices, plan: CellPlan) {
    this.#services = services;
    this.element = blankCell(plan);
    this.#text = this.element.firstChild as Text;
    this.box = plan.box;
  }

  /** The app's element in this cell, if it has custom content. */
  get content(): HTMLElement | undefined {
    return this.#content?.element;
  }

  place(box: CellBox): void {
    if (box !== this.box) moveCell(this.element, box, this.box);
    this.box = box;
  }

  /** `fits` is for text that is sure to be narrower than the cell. */
  showText(text: string, fits = false): void {
    if (this.#content || this.#inputs) this.release();
    this.#write(text, fits);
  }

  /**
   * Shows a renderer's result or a template. A renderer may make new nodes each time, which would lose what the user
   * has done in them, so it is called again only when its row or one of its inputs has changed.
   */
  showContent({ owner, template, renderer, row, context, lookup, inputs, fallback }: CustomContent): void {
    const { lightDom, report } = this.#services;
    if (!lightDom.isOpen) return this.showText('');
    const allInputs = [renderer, row, ...inputs];
    if (renderer && sameItems(this.#inputs, allInputs)) return;
    const what = `the ${renderer ? 'renderer' : 'template'} of ${owner}`;
    this.fault = undefined;
    try {
      this.#write('');
      const content = (this.#content ??= lightDom.createIn(this.element));
      const rendered = renderer?.(row, context as never, content.element);
      if (isPromise(rendered)) {
        reportPromise(report, what, rendered);
        this.showText(fallback());
        this.fault = new TypeError(`${what} returned a promise`);
      } else if (renderer) {
        content.show(rendered);
        if (typeof rendered === 'object') announceContent(content.element);
      } else if (content.showTemplate(template!, lookup)) announceContent(content.element);
    } catch (cause) {
      reportThrow(report, what, cause);
      this.showText(fallback());
    }
    this.#inputs = allInputs;
  }

  /** Gives the cell a button that shows whether something is open; undefined takes it away. */
  showToggle(open: boolean | undefined, label: string): void {
    setAttribute(this.element, 'aria-expanded', open !== undefined && String(open));
    if (open === undefined) return this.removeControl();
    this.#control ??= this.#add(create('button', { className: `button quiet toggle ${CELL_CONTROL}`, tabIndex: -1 }));
    setAttribute(this.#control, 'aria-label', label);
    setAttribute(this.#control, 'aria-expanded', String(open));
  }

  showCheckbox(checked: boolean | 'mixed', label: string): void {
    this.#control ??= this.#add(create('input', { type: 'checkbox', className: CELL_CONTROL, tabIndex: -1 }));
    setAttribute(this.#control, 'aria-label', label);
    Object.assign(this.#control, { checked: checked === true, indeterminate: checked === 'mixed' });
  }

  removeControl(): void {
    this.#control?.remove();
    this.#control = undefined;
  }

  /** Drops the custom content, so that nothing of one row's can turn up in another. */
  release(): void {
    if (this.#content) this.#services.lightDom.release(this.#content);
    this.#content = this.#inputs = this.fault = undefined;
  }

  #add(control: HTMLElement): HTMLElement {
    return this.element.insertBefore(control, this.#text);
  }

  #write(text: string, fits = false): void {
    if (fits !== this.#fits) this.element.toggleAttribute('data-fits', fits);
    if (text !== this.#shownText) this.#text.data = text;
    this.#fits = fits;
    this.#shownText = text;
  }
}
