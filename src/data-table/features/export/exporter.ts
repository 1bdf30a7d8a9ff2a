import { create } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import { GROUPS_COLUMN } from '../../model/pivot/cross-columns.js';
import { runSliced, type Task } from '../../model/tasks.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { TreeRows } from '../tree/tree-rows.js';
import { copyNow } from './clipboard.js';
import { toDelimited } from './csv.js';
import { ExportedColumns } from './exported-columns.js';
import type { exportStrings } from './strings.js';

export interface CsvOptions {
  /** In place of the table's `csvSeparator`. */
  separator?: string;
}

export interface ExportOptions {
  csvSeparator: string;
  readonly updateComplete: Promise<unknown>;
}

type Services = Needs<
  'host' | 'rows' | 'report' | 'notices' | 'lightDom' | 'text' | 'connection',
  typeof exportStrings
>;
type Selection = Pick<RowSelection, 'isEnabled' | 'selected' | 'rows'>;

/** The view as CSV, as a download, and on the clipboard. */
export class Exporter implements Feature {
  #options: ExportOptions;
  #grid: Services;
  #selection: Selection;
  #treeRows: Pick<TreeRows, 'rollUpsOf'>;

  constructor(options: ExportOptions, grid: Services, selection: Selection, treeRows: Pick<TreeRows, 'rollUpsOf'>) {
    this.#treeRows = treeRows;
    this.#options = options;
    this.#grid = grid;
    this.#selection = selection;
  }

  readonly keys = {
    'Mod+C': () => {
      // Text that the user has selected is the browser's to copy.
      if (String(getSelection())) return false;
      this.#copy();
      return true;
    },
  };

  async toCSV({ separator = this.#options.csvSeparator }: CsvOptions = {}): Promise<string> {
    try {
      if (!/^[^"\r\n]+$/.test(separator)) throw new TypeError(`"${separator}" cannot be a separator`);
      await this.#options.updateComplete;
      return await this.#write(separator, false);
    } catch (cause) {
      this.#grid.notices.actionFailed('the export', cause);
      throw cause;
    }
  }

  async downloadCSV(name: string, options?: CsvOptions): Promise<void> {
    // Without the mark, Excel reads UTF-8 as the local code page.
    const file = new Blob(['\ufeff', await this.toCSV(options)], { type: 'text/csv;charset=utf-8' });
    const href = URL.createObjectURL(file);
    create('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** Copies the selected rows, or else all. */
  #copy(): void {
    const { host, rows, notices, text } = this.#grid;
    const { view } = rows.snapshot;
    const selected = this.#selection.isEnabled ? this.#selection.selected.countIn(view) : 0;
    let ready: string | undefined;
    const whole = this.#write('\t', selected > 0, (result) => (ready = result));
    const write = async () => {
      if (ready === undefined || !copyNow(ready)) await navigator.clipboard.writeText(await whole);
    };
    const announce = () => notices.announce(text('copied', { count: selected || view.count }));
    host.track(write().then(announce, (cause) => notices.actionFailed('the copy', cause)));
  }

  /** `onDone` is called before this returns, if the text is short enough to be made at once. */
  #write(separator: string, selectedOnly: boolean, onDone?: (text: string) => void): Promise<string> {
    const signal = this.#grid.connection();
    const columns = new ExportedColumns(this.#grid, this.#treeRows);
    const source = this.#rows(selectedOnly, signal);
    function* write(): Task<string> {
      const { count, rowAt } = yield* source;
      const text = yield* toDelimited(count, rowAt, columns.list, separator);
      onDone?.(text);
      return text;
    }
    return runSliced(write(), signal).finally(() => columns.release());
  }

  /** The rows as they are now, which a feed does not change while they are written. */
  *#rows(
    selectedOnly: boolean,
    signal: AbortSignal,
  ): Task<{ count: number; rowAt(index: number): object | undefined }> {
    const { view, pivot } = this.#grid.rows.snapshot;
    if (pivot) {
      const totals = { ...pivot.totals, [GROUPS_COLUMN]: pivot.columns[0].model.footerText };
      return { count: view.count + 1, rowAt: (index) => (index < view.count ? view.rowAt(index) : totals) };
    }
    if (!(view instanceof LazyView)) {
      const isWanted = selectedOnly ? this.#selection.selected.testOf(view) : () => true;
      return { count: view.count, rowAt: (index) => (isWanted(index) ? view.rowAt(index) : undefined) };
    }
    let rows = selectedOnly ? this.#selectedInOrder(view) : [];
    if (!selectedOnly) yield view.fetchAll(0, view.count, signal).then((fetched) => (rows = fetched));
    return { count: rows.length, rowAt: (index) => rows[index] };
  }

  /** Only loaded rows have a known place, so a selection that has others keeps the order in which it was made. */
  #selectedInOrder({ loaded }: LazyView): object[] {
    const { identity } = this.#grid.rows;
    const places = new Map(loaded.map((row, place) => [identity.keyOf(row), place]));
    const placeOf = (row: object) => places.get(identity.keyOf(row));
    const { rows } = this.#selection;
    const isAllLoaded = rows.every((row) => placeOf(row) !== undefined);
    return isAllLoaded ? rows.toSorted((a, b) => placeOf(a)! - placeOf(b)!) : rows;
  }
}
