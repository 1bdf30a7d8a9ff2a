import { sameItems } from '../../model/tasks.js';
import type { CoveredRow } from './sections.js';
import { shownTextOf } from './shown-text.js';

/** Starts the key of a row that was given none, and is known by what it says. */
const MADE_UP = '\0';

/** What a cell held when it was last read. Replaced when it changes. */
export interface SourceCell {
  element: HTMLTableCellElement;
  text: string;
  /** Its `data-value`, or else its text. */
  value: string;
  /** Whether there is more to show of it than its text: elements, or a class. */
  hasMarkup: boolean;
}

/** A `<tr>`, and the row that was made from it. Replaced when it changes. */
export interface SourceRow {
  element: HTMLTableRowElement;
  /** By column. A cell that spans columns is in the first alone. */
  cells: readonly (SourceCell | undefined)[];
  key: string;
  row: object;
}

export const isMadeUpKey = (key: unknown): boolean => typeof key === 'string' && key.startsWith(MADE_UP);

/** Makes rows of a table's body. What has not changed since the last time gives the same objects. */
export class RowReader {
  #contentOf: (cell: HTMLTableCellElement) => Element;
  #fields: readonly string[] = [];
  #cells = new WeakMap<Element, SourceCell>();
  #byElement = new WeakMap<Element, SourceRow>();
  #byRow = new WeakMap<object, SourceRow>();

  /** `contentOf` gives the element that a cell's children are in at the moment. */
  constructor(contentOf: (cell: HTMLTableCellElement) => Element) {
    this.#contentOf = contentOf;
  }

  sourceOf(row: object): SourceRow | undefined {
    return this.#byRow.get(row);
  }

  /** Has a `<tr>` or a cell be read anew. */
  forget(element: Element): void {
    this.#cells.delete(element);
    this.#byElement.delete(element);
  }

  /** Has a cell be read anew if it now says something else. */
  recheck(element: Element): void {
    const known = this.#cells.get(element);
    const now = known && this.#readCell(known.element);
    if (now && (now.text !== known.text || now.hasMarkup !== known.hasMarkup)) this.forget(element);
  }

  read(body: readonly CoveredRow[], fields: readonly string[]): SourceRow[] {
    if (!sameItems(this.#fields, fields)) this.#byElement = new WeakMap();
    this.#fields = fields;
    const repeats = new Map<string, number>();
    const keyFrom = (cells: SourceRow['cells']) => {
      const said = cells.map((cell) => cell?.value).join(MADE_UP);
      repeats.set(said, (repeats.get(said) ?? 0) + 1);
      return `${MADE_UP}${repeats.get(said)} ${said}`;
    };
    return body.map(({ element, cells: covered }) => {
      const cells = fields.map((_, i) => (covered[i] === covered[i - 1] ? undefined : this.#cellOf(covered[i])));
      const key = element.getAttribute('data-key') || element.getAttribute('data-id') || element.id || keyFrom(cells);
      const known = this.#byElement.get(element);
      return known?.key === key && sameItems(known.cells, cells) ? known : this.#makeRow(element, cells, key);
    });
  }

  #makeRow(element: HTMLTableRowElement, cells: SourceRow['cells'], key: string): SourceRow {
    const own = element.hasAttributes() && { ...(element.id && { id: element.id }), ...element.dataset };
    const row = { ...own, ...Object.fromEntries(this.#fields.map((field, i) => [field, cells[i]?.value ?? ''])) };
    const source = { element, cells, key, row };
    this.#byElement.set(element, source);
    this.#byRow.set(row, source);
    return source;
  }

  #cellOf(element: HTMLTableCellElement | undefined): SourceCell | undefined {
    if (!element) return undefined;
    if (!this.#cells.has(element)) this.#cells.set(element, this.#readCell(element));
    return this.#cells.get(element);
  }

  #readCell(element: HTMLTableCellElement): SourceCell {
    const content = this.#contentOf(element);
    const text = shownTextOf(content);
    const hasMarkup = !!content.firstElementChild || element.hasAttribute('class');
    return { element, text, value: element.getAttribute('data-value') ?? text, hasMarkup };
  }
}
