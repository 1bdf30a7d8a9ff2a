import { lookupIn, type Content, type Rendered } from '../../core/content.js';
import { readPath } from '../../core/path.js';
import type { Lookup } from '../../core/template.js';
import { reportThrow } from '../model/values/keys.js';
import { TOTAL_PATH } from '../model/layout/rules.js';
import { sameItems, type Input } from '../model/tasks.js';
import type { RowGroup, RowMessage } from '../model/types.js';
import { create, setAttribute } from './dom.js';
import type { Slot } from './geometry.js';
import type { Table } from './table.js';

/** What templates read as `$name`, and renderers get as their context. */
export interface Scope {
  index: number;
  column?: string;
  value?: unknown;
  group?: RowGroup;
  messages?: readonly RowMessage[];
}

/** Custom content, from a column or from a conditional row. */
export interface ContentSource {
  owner: string;
  template?: HTMLTemplateElement;
  renderer?: (row: object, context: never, container: HTMLElement) => Rendered;
}

/** Looks up a binding. A total is formatted as its column is, unless it is wanted `raw`. */
export function lookupFor({ snapshot, marks }: Table, row: object, scope: Scope, raw = false): Lookup {
  const lookup = lookupIn(row, scope);
  return (path) => {
    if (path === '$messages')
      return marks.messages
        .get(row)
        ?.map(({ text }) => text)
        .join('\n');
    const [, kind, field] = TOTAL_PATH.exec(path) ?? [];
    if (!kind && path !== '$group.key') return lookup(path);
    const value = kind ? readPath(scope.group?.[kind as 'sum'], field) : scope.group?.key;
    const column = snapshot.columns.find(({ key }) => key.source === field && kind);
    if (raw) return value;
    return column ? column.format(value) : value instanceof Date ? value.toLocaleDateString(snapshot.lang) : value;
  };
}

const blankCell = () => create('div', { role: 'gridcell', tabIndex: -1 });

/** One cell of the body. It remembers what it shows, so as to write only what changes. */
export class CellView {
  readonly element = blankCell();
  /** The checkbox or the button that opens details or a group. */
  control?: HTMLElement;
  #table: Table;
  #text = this.element.appendChild(new Text());
  #shownText = '';
  #fits = false;
  #slot?: Slot;
  #extras = '';
  #content?: Content;
  #inputs?: Input[];

  constructor(table: Table, part: string) {
    this.#table = table;
    setAttribute(this.element, 'part', part);
  }

  place(slot: Slot): void {
    const { element } = this;
    const old = this.#slot;
    if (slot === old) return;
    if (slot.className !== old?.className) element.className = slot.className;
    if (slot.style !== old?.style) element.style.cssText = slot.style;
    if (slot.placed.index !== old?.placed.index) element.ariaColIndex = String(slot.placed.index + 1);
    this.#slot = slot;
  }

  /** Sets what few cells have: the app's part names, and the mark of their messages. */
  decorate(parts: string, severity: string | undefined, description: string): void {
    const extras = parts || description ? [parts, severity, description].join() : '';
    if (extras === this.#extras) return;
    this.#extras = extras;
    setAttribute(this.element, 'part', `cell ${parts}`.trim());
    setAttribute(this.element, 'data-severity', severity);
    setAttribute(this.element, 'aria-invalid', severity === 'error' && 'true');
    setAttribute(this.element, 'aria-description', description);
  }

  /** `fits` is for text that is sure to be narrower than the cell. */
  showText(text: string, fits = false): void {
    if (this.#content) this.release();
    this.#write(text, fits);
  }

  /**
   * Shows a renderer's result or a template, or `fallback` if that fails. A renderer may make new nodes each time,
   * which would lose what the user has done in them, so it is called again only when one of `inputs` has changed.
   */
  showContent(
    { owner, template, renderer }: ContentSource,
    row: object,
    scope: Scope,
    inputs: Input[],
    fallback: () => string,
  ): void {
    const table = this.#table;
    if (!table.host.hydrated) return this.showText('');
    inputs = [renderer, row, ...inputs];
    if (renderer && sameItems(this.#inputs, inputs)) return;
    try {
      this.#write('');
      const content = (this.#content ??= table.lightDom.createIn(this.element));
      if (renderer) content.show(renderer(row, scope as never, content.element));
      else content.showTemplate(template!, lookupFor(table, row, scope));
    } catch (cause) {
      reportThrow(table.report, `the ${renderer ? 'renderer' : 'template'} of ${owner}`, cause);
      this.showText(fallback());
    }
    this.#inputs = inputs;
  }

  /** Gives the cell a button that shows whether something is open; undefined takes it away. */
  showToggle(open: boolean | undefined, label: string): void {
    setAttribute(this.element, 'aria-expanded', open !== undefined && String(open));
    if (open === undefined) {
      this.control?.remove();
      this.control = undefined;
      return;
    }
    this.control ??= this.element.insertBefore(
      create('button', { className: 'button quiet toggle', tabIndex: -1 }),
      this.#text,
    );
    setAttribute(this.control, 'aria-label', label);
    setAttribute(this.control, 'aria-expanded', String(open));
  }

  showCheckbox(checked: boolean, label: string): void {
    this.control ??= this.element.appendChild(create('input', { type: 'checkbox', tabIndex: -1 }));
    setAttribute(this.control, 'aria-label', label);
    (this.control as HTMLInputElement).checked = checked;
  }

  /** Drops the custom content, so that nothing of one row's can turn up in another. */
  release(): void {
    if (this.#content) this.#table.lightDom.release(this.#content);
    this.#content = this.#inputs = undefined;
  }

  #write(text: string, fits = false): void {
    if (fits !== this.#fits) this.element.toggleAttribute('data-fits', (this.#fits = fits));
    if (text !== this.#shownText) this.#text.data = this.#shownText = text;
  }
}
