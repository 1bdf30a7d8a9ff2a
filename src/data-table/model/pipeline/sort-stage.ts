import type { Surroundings } from '../columns/columns.js';
import type { RowChange } from '../rows/change.js';
import { MemoryView } from '../rows/memory-view.js';
import { includesSorted } from '../search.js';
import { rowComparer } from '../sort/compare-rows.js';
import { sortId, sortRows, type SortStep } from '../sort/sort.js';
import { Memo, signature, type Task } from '../tasks.js';
import type { Matched } from './filter-stage.js';
import { patchOrder } from './patch-order.js';

/** Placing one row costs about as much as sorting this many along with all the others. */
const ROWS_PER_PLACING = 50;
const ALWAYS_PLACED = 1000;

/** Puts the rows that met the filters in order. After a change it places only the rows that came. */
export class SortStage {
  #memo = new Memo<MemoryView>();
  #last?: { id: string; view: MemoryView };

  run(matched: Matched, steps: readonly SortStep[], surroundings: Surroundings): Task<MemoryView> {
    const id = signature(matched.id, sortId(steps), surroundings.lang);
    return this.#memo.get([matched, id], () => this.#sort(id, matched, steps, surroundings));
  }

  *#sort(id: string, matched: Matched, steps: readonly SortStep[], surroundings: Surroundings): Task<MemoryView> {
    const { store, positions } = matched;
    const earlier = this.#last?.id === id ? this.#last.view : undefined;
    const change = store.changeSince(earlier?.store);
    const mostPlaced = steps.length ? Math.max(ALWAYS_PLACED, store.size / ROWS_PER_PLACING) : Infinity;
    const view =
      change && change.came.length <= mostPlaced
        ? yield* this.#patch(earlier!, change, matched, steps, surroundings)
        : new MemoryView(store, yield* sortRows(positions, steps, surroundings));
    this.#last = { id, view };
    return view;
  }

  *#patch(
    earlier: MemoryView,
    change: RowChange,
    { store, positions }: Matched,
    steps: readonly SortStep[],
    surroundings: Surroundings,
  ): Task<MemoryView> {
    if (!earlier.order) return earlier.next(store, undefined, change);
    const admitted = positions ? change.came.filter((position) => includesSorted(positions, position)) : change.came;
    const inOrder = yield* sortRows(undefined, steps, { ...surroundings, store: store.part(admitted) });
    const arrivals = inOrder?.map((i) => admitted[i]) ?? admitted;
    const compareRows = rowComparer(steps, surroundings);
    const compare = (a: number, b: number) => compareRows(store.rowAt(a), store.rowAt(b)) || a - b;
    const { order, splice } = yield* patchOrder(earlier.order, change, arrivals, compare);
    return earlier.next(store, order, splice);
  }
}
