import type { Column } from '../../model/columns/columns.js';
import type { Range } from '../../model/groups/groups.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import { runNow, type Memo, type Task } from '../../model/tasks.js';
import { totalText } from '../../model/totals/total-text.js';
import { totallerOf, type Total, type Totaller } from '../../model/totals/totaller.js';
import type { Aggregate } from '../../model/types.js';

/** Up to this many outermost groups are totalled ahead of the drawing, since they may all be in sight and hold every row. */
const FEW_GROUPS = 100;

/** One column's totals in one snapshot. */
export interface TotalsOfColumn {
  readonly aggregate: Aggregate;
  /** Of a group, of a node's leaves, or of all the rows. */
  of(range?: Range): Pick<Total, 'value' | 'skipped'> & { text: string };
}

/** The totals of rows in memory. A group's is worked out when it is first asked for. */
export class ColumnTotals implements TotalsOfColumn {
  readonly aggregate: Aggregate;
  readonly overall: Total;
  #column: Column;
  /** What a range is counted in: the view's rows, or a tree's leaves. */
  #order: Uint32Array | undefined;
  #lang: string;
  #totaller: Totaller;
  #ofGroups = new Map<string, Total>();

  private constructor(column: Column, aggregate: Aggregate, snapshot: Snapshot, totaller: Totaller, overall: Total) {
    this.aggregate = aggregate;
    this.overall = overall;
    this.#column = column;
    this.#order = snapshot.tree?.forest.leaves ?? (snapshot.view as MemoryView).order;
    this.#lang = snapshot.lang;
    this.#totaller = totaller;
  }

  /** `overall` keeps the total of all rows from one snapshot to the next, as a sort does not change it. */
  static *of(column: Column, aggregate: Aggregate, snapshot: Snapshot, overall: Memo<Total>): Task<ColumnTotals> {
    const { groups, matched, rules, tree } = snapshot;
    const view = snapshot.view as MemoryView;
    const totaller = yield* totallerOf(column, aggregate, snapshot);
    // The app's function gets the rows as the user sees them. The others are quicker in the data's order.
    const flat = typeof aggregate === 'function' ? view.order : matched!.positions;
    const order = tree?.forest.leaves ?? flat;
    const inputs = [matched, order, column, aggregate];
    const total = yield* overall.get(inputs, () => totaller({ order, from: 0, to: order?.length ?? view.count }));
    const totals = new ColumnTotals(column, aggregate, snapshot, totaller, total);
    const count = rules.some(({ groupColumn }) => groupColumn) ? view.count : 0;
    for (let from = 0, done = 0; from < count && done < FEW_GROUPS; done++) {
      const range = groups.rangeOf(from, 0);
      yield* totals.#compute(range);
      from = range.to;
    }
    return totals;
  }

  of(range?: Range): Total & { text: string } {
    const total = range ? runNow(this.#compute(range)) : this.overall;
    return { ...total, text: total.text ?? totalText(total.value, this.#column, this.aggregate, this.#lang) };
  }

  *#compute({ from, to }: Range): Task<Total> {
    const id = `${from} ${to}`;
    if (!this.#ofGroups.has(id)) this.#ofGroups.set(id, yield* this.#totaller({ order: this.#order, from, to }));
    return this.#ofGroups.get(id)!;
  }
}
