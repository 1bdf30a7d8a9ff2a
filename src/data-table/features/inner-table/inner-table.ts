import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { DeclaredColumn } from '../../model/columns/columns.js';
import type { Request } from '../../model/pipeline/request.js';
import { sameItems, signature } from '../../model/tasks.js';
import type { Accessor, ColumnModel } from '../../model/types.js';
import { readHeaders, type HeaderModel } from './header-models.js';
import { Loans } from './loans.js';
import { PageChanges } from './page-changes.js';
import { isMadeUpKey, RowReader, type SourceCell, type SourceRow } from './row-reader.js';
import { holdersIn, sectionsOf, tableAmong } from './sections.js';
import { shownTextOf } from './shown-text.js';

export interface InnerTableOptions extends Element {
  data: readonly object[];
  selectedRows: readonly object[];
  rowKey?: Accessor;
  src?: string;
  dataSource?: unknown;
}

type Services = Needs<'host' | 'rows' | 'report' | 'wasAssigned'>;

/** Makes the columns and the rows of a `<table>` that is inside the element, and follows what the page does to it. */
export class InnerTable implements Feature {
  element?: HTMLTableElement;
  /** The text of its caption. */
  label?: string;
  readonly loans: Loans;
  #options: InnerTableOptions;
  #grid: Services;
  #changes: PageChanges;
  #reader: RowReader;
  #holders: readonly Element[] = [];
  /** Undefined until there has been a table. */
  #sources?: readonly SourceRow[];
  #byKey?: Map<unknown, SourceRow>;
  #fields: readonly string[] = [];
  #columns?: { signature: string; declared: DeclaredColumn[] };
  #hasOwnData = false;
  #isOverruled = false;

  constructor(options: InnerTableOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
    this.#changes = new PageChanges(() => grid.host.requestUpdate());
    this.loans = new Loans(options, this.#changes);
    this.#reader = new RowReader(this.loans.contentOf);
  }

  /** The rows that the markup has as selected. */
  get markedRows(): object[] {
    return this.#sources?.filter(({ element }) => element.hasAttribute('data-selected')).map(({ row }) => row) ?? [];
  }

  /** Whether a key is one that the table made for a row that the server gave none. */
  readonly isMadeUpKey = isMadeUpKey;

  /** The row and the field of the cell that an element came in. */
  placeOf(inner: Element): { source: SourceRow; field: string } | undefined {
    const cells = new Set(this.#cellsRound(inner));
    for (const source of this.#sources ?? []) {
      const index = source.cells.findIndex((cell) => cell && cells.has(cell.element));
      if (index >= 0) return { source, field: this.#fields[index] };
    }
    return undefined;
  }

  request(request: Request): void {
    const { wasAssigned, rows } = this.#grid;
    const { src, dataSource, rowKey } = this.#options;
    if (wasAssigned('data')) this.#hasOwnData = this.#isAppsOwn(this.#options.data);
    if (wasAssigned('children')) this.#findHolders();
    // Beside other rows, a table is only what shows without script.
    const wasOverruled = this.#isOverruled;
    this.#isOverruled = this.#hasOwnData || !!src || !!dataSource;
    const records = this.#changes.take();
    for (const record of records) this.#noteChange(record);
    if (records.length || wasAssigned('children') || wasOverruled !== this.#isOverruled) this.#read();

    const isInUse = this.#sources && !this.#isOverruled;
    if (isInUse) request.columns ??= this.#columns?.declared;
    if (this.#sources && !rowKey) rows.identity.readKey = isInUse ? this.#readKey : undefined;
  }

  drawn(): void {
    this.loans.collect(this.element);
  }

  #readKey = (row: object): string | undefined => this.#reader.sourceOf(row)?.key;

  #isAppsOwn(data: readonly object[]): boolean {
    if (!Array.isArray(data) || !data.length) return false;
    return !this.#sources || !data.some((row) => this.#reader.sourceOf(row));
  }

  #findHolders(): void {
    this.#holders = holdersIn(this.#options);
    for (const holder of this.#holders) this.#changes.watch(holder);
  }

  /** The cells that a node is in, innermost first. There are several where tables are nested. */
  *#cellsRound(node: Node): Generator<Element> {
    const start = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement;
    for (let cell = start?.closest('td, th'); cell; cell = cell.parentElement?.closest('td, th')) {
      yield this.loans.homeOf(cell);
    }
  }

  #noteChange({ type, target }: MutationRecord): void {
    if (type === 'attributes' || this.loans.recall(target as Element)) this.#reader.forget(target as Element);
    for (const cell of this.#cellsRound(target)) this.#reader.recheck(cell);
  }

  /** While the table is being replaced there may be none. Its columns stay, and with them the sort and the filters. */
  #read(): void {
    const table = (this.element = this.#isOverruled ? undefined : tableAmong(this.#holders));
    this.label = table?.caption ? shownTextOf(table.caption) : undefined;
    this.loans.collect(table);
    if (!table) {
      if (this.#sources && !this.#isOverruled) this.#supply([]);
      return;
    }
    this.#changes.quietly(() => this.loans.mendCopy(table));
    const sections = sectionsOf(table);
    const headers = readHeaders(sections, this.#grid.report);
    if (headers.length) this.#fields = headers.map(({ field }) => field);
    const sources = this.#reader.read(sections.body, this.#fields);
    if (headers.length) this.#declare(headers, sources);
    this.#supply(sources);
  }

  /** What the user has edited stays, in the rows that the page has left as they were. */
  #supply(sources: readonly SourceRow[]): void {
    const options = this.#options;
    if (sameItems(this.#sources, sources)) return;
    const isFirst = !this.#sources;
    const current = new Map(isFirst ? [] : options.data.map((row) => [this.#sourceOf(row), row]));
    this.#sources = sources;
    this.#byKey = undefined;
    options.data = sources.map((source) => current.get(source) ?? source.row);
    if (isFirst && this.markedRows.length) options.selectedRows = this.markedRows;
  }

  /** An edited row is a copy, which is known by its key. */
  #sourceOf(row: object): SourceRow | undefined {
    const { identity } = this.#grid.rows;
    const own = this.#reader.sourceOf(row);
    if (own) return own;
    this.#byKey ??= new Map(this.#sources?.map((source) => [identity.keyOf(source.row), source]));
    return this.#byKey.get(identity.keyOf(row));
  }

  #declare(headers: readonly HeaderModel[], sources: readonly SourceRow[]): void {
    const needs = headers.map((_, index) => ({
      hasMarkup: sources.some(({ cells }) => cells[index]?.hasMarkup),
      hasValues: sources.some(({ cells }) => cells[index]?.value !== cells[index]?.text),
    }));
    const described = signature(headers, needs);
    if (described === this.#columns?.signature) return;
    const declared = headers.map((header, index) => {
      const { hasMarkup, hasValues } = needs[index];
      const model = { ...header, ...(hasValues && this.#showingText(header, index)) };
      if (hasMarkup) model.renderer = this.#rendererOf(header, index);
      return { name: header.name || header.field, model };
    });
    this.#columns = { signature: described, declared };
  }

  /** A row's cell, unless the user has since given it another value. */
  #cellOf(row: object, index: number, value: unknown): SourceCell | undefined {
    const cell = this.#sourceOf(row)?.cells[index];
    return cell?.value === value ? cell : undefined;
  }

  /** Has a column show its cells' text in place of their `data-value`. Its filter box finds either. */
  #showingText({ field, filterable, filterType, filterBy }: HeaderModel, index: number): ColumnModel {
    const hasBox = filterType ? filterType === 'text' : filterable;
    return {
      formatter: (value, row) => this.#cellOf(row, index, value)?.text ?? value,
      ...(hasBox && !filterBy && { filterBy: [field, (row: object) => Reflect.get(row, field)] }),
    };
  }

  #rendererOf({ field, name }: HeaderModel, index: number): ColumnModel['renderer'] {
    return (row, { value }, container) => {
      const cell = this.#cellOf(row, index, value);
      // A cell that spans rows can be in one place only.
      const isLent = cell?.hasMarkup && cell.element.parentNode === this.#sourceOf(row)!.element;
      const lent = this.loans.lend(isLent ? cell.element : undefined, container);
      return lent ?? this.#grid.rows.dataColumnNamed(name || field)?.key.text(row);
    };
  }
}
