import { textOf } from '../../../core/path.js';
import type { Column } from '../../model/columns/columns.js';
import type { Range } from '../../model/groups/groups.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import { runNow, type Memo, type Task } from '../../model/tasks.js';
import { totallerOf, type Total, type Totaller } from '../../model/totals/totaller.js';
import type { Aggregate } from '../../model/types.js';

/** Up to this many outermost groups are totalled ahead of the drawing, since they may all be in sight and hold every row. */
const FEW_GROUPS = 100;

/** A total as text: in its column's format, where it is of the column's kind. */
function textFor(value: unknown, column: Column, aggregate: Aggregate, lang: string): string {
  const { formatter, format } = column.model;
  if (value === null) return '';
  if (aggregate === 'count' || aggregate === 'distinct') return (value as number).toLocaleString(lang);
  if (typeof value === 'string' && typeof aggregate === 'function') return value;
  const shown = aggregate === 'avg' && !format ? roundedMean(value as number) : value;
  try {
    // A total has no row, so a formatter that asks for one cannot be used.
    if (formatter && formatter.length < 2) return textOf((formatter as (value: unknown) => unknown)(shown));
  } catch {
    // It is written for a cell's value, which a total need not be.
  }
  return column.key.type === 'date' && typeof value === 'number' ? textOf(shown) : column.format(shown);
}

function roundedMean(mean: number): number {
  return Number(Math.abs(mean) < 1 ? mean.toPrecision(3) : mean.toFixed(2));
}

/** One column's totals in one snapshot. A group's is worked out when it is first asked for. */
export class ColumnTotals {
  readonly aggregate: Aggregate;
  readonly overall: Total;
  #column: Column;
  #view: MemoryView;
  #lang: string;
  #totaller: Totaller;
  #ofGroups = new Map<string, Total>();

  private constructor(column: Column, aggregate: Aggregate, snapshot: Snapshot, totaller: Totaller, overall: Total) {
    this.aggregate = aggregate;
    this.overall = overall;
    this.#column = column;
    this.#view = snapshot.view as MemoryView;
    this.#lang = snapshot.lang;
    this.#totaller = totaller;
  }

  /** `overall` keeps the total of all rows from one snapshot to the next, as a sort does not change it. */
  static *of(column: Column, aggregate: Aggregate, snapshot: Snapshot, overall: Memo<Total>): Task<ColumnTotals> {
    const { groups, matched, rules } = snapshot;
    const view = snapshot.view as MemoryView;
    const totaller = yield* totallerOf(column, aggregate, snapshot);
    // The app's function gets the rows as the user sees them. The others are quicker in the data's order.
    const order = typeof aggregate === 'function' ? view.order : matched!.positions;
    const inputs = [matched, order, column, aggregate];
    const total = yield* overall.get(inputs, () => totaller({ order, from: 0, to: view.count }));
    const totals = new ColumnTotals(column, aggregate, snapshot, totaller, total);
    const count = rules.some(({ groupColumn }) => groupColumn) ? view.count : 0;
    for (let from = 0, done = 0; from < count && done < FEW_GROUPS; done++) {
      const range = groups.rangeOf(from, 0);
      yield* totals.#compute(range);
      from = range.to;
    }
    return totals;
  }

  /** Of a group, or of all the rows. */
  of(range?: Range): Total & { text: string } {
    const total = range ? runNow(this.#compute(range)) : this.overall;
    return { ...total, text: textFor(total.value, this.#column, this.aggregate, this.#lang) };
  }

  *#compute({ from, to }: Range): Task<Total> {
    const id = `${from} ${to}`;
    if (!this.#ofGroups.has(id)) this.#ofGroups.set(id, yield* this.#totaller({ order: this.#view.order, from, to }));
    return this.#ofGroups.get(id)!;
  }
}
