import { Latest } from '../../../core/latest.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { inChunks, runSliced, sameItems, signature, type Task } from '../../model/tasks.js';
import { Summary } from '../../model/totals/summary.js';
import { isBlank } from '../../model/values/values.js';
import { isSameCell } from './cell-range.js';
import type { RangeSelection } from './range-selection.js';
import { RowList } from './row-list.js';

export interface RangeFigures {
  /** How many cells have a value. */
  count: number;
  /** Of the cells of number columns; null if none has a number. */
  sum: number | null;
  mean: number | null;
  /** A column whose format suits the sum, where all the number columns have the same. */
  formattedAs?: Column;
}

/** The numbers behind options are codes. */
const isSummed = ({ key, model }: Column) => key.type === 'number' && !model.editOptions;

/** Undefined if some of the rows are not loaded, since part of a sum would pass for all of it. */
function* figuresOf(list: RowList, columns: readonly Column[]): Task<RangeFigures | undefined> {
  const summary = new Summary();
  const numberColumns = columns.filter(isSummed);
  let count = 0;
  let isWhole = true;
  yield* inChunks(list.count, (from, to) => {
    const numbers = new Float64Array((to - from) * numberColumns.length);
    let length = 0;
    for (let offset = from; offset < to; offset++) {
      const row = list.rowAt(offset);
      if (!row) {
        isWhole = false;
        return true;
      }
      for (const column of columns) {
        const { key, model } = column;
        const value = model.field ? key.read(row) : key.text(row);
        if (isBlank(value)) continue;
        count++;
        if (isSummed(column)) numbers[length++] = key.toNumber(value);
      }
    }
    summary.add(numbers, undefined, 0, length);
    return false;
  });
  const formats = new Set(numberColumns.map(({ model }) => signature(model.format, model.formatter)));
  const formattedAs =
    formats.size === 1 ? numberColumns.find(({ model }) => model.format || model.formatter) : undefined;
  return isWhole ? { count, sum: summary.sum, mean: summary.mean, formattedAs } : undefined;
}

/** Sums up a range of more than one cell for the status bar, in slices. */
export class RangeSummary implements Feature {
  /** Undefined while there is no such range, and until its figures are known. */
  figures?: RangeFigures | 'not loaded';
  #options: { statusBar: boolean };
  #grid: Needs<'host' | 'rows' | 'connection'>;
  #selection: RangeSelection;
  #latest = new Latest();
  #isWorking = false;
  #cells?: unknown[];
  #values?: unknown[];

  constructor(options: { statusBar: boolean }, grid: Needs<'host' | 'rows' | 'connection'>, selection: RangeSelection) {
    this.#options = options;
    this.#grid = grid;
    this.#selection = selection;
  }

  settled(): void {
    const { snapshot, revision } = this.#grid.rows;
    const { corners, block } = this.#selection;
    if (!this.#options.statusBar || !corners || !block || isSameCell(corners.anchor, corners.head)) return this.#drop();
    const { view, request } = snapshot;
    const cells = [corners.anchor.key, block.to - block.from, ...block.columns.map(({ name }) => name)];
    if (!sameItems(this.#cells, cells)) this.#drop();
    const version = 'version' in view && view.version;
    const values = [view, version, revision, request.folds, block.from, ...block.columns];
    // New values wait for the sum in hand, so that a feed cannot keep every sum from ending.
    if (this.#isWorking || sameItems(this.#values, values)) return;
    this.#cells = cells;
    this.#values = values;
    void this.#grid.host.track(this.#work(figuresOf(RowList.of(snapshot, corners), block.columns)));
  }

  async #work(task: Task<RangeFigures | undefined>): Promise<void> {
    const latest = this.#latest.next();
    const signal = AbortSignal.any([latest, this.#grid.connection()]);
    this.#isWorking = true;
    const figures = await runSliced(task, signal).then(
      (result) => result ?? ('not loaded' as const),
      // A value that cannot be read is reported where its cell is drawn.
      () => undefined,
    );
    if (latest.aborted) return;
    if (signal.aborted) this.#values = undefined;
    this.#isWorking = false;
    this.figures = figures;
    this.#grid.host.requestUpdate();
  }

  #drop(): void {
    if (this.figures) this.#grid.host.requestUpdate();
    this.#latest.abort();
    this.#isWorking = false;
    this.figures = this.#cells = this.#values = undefined;
  }
}
