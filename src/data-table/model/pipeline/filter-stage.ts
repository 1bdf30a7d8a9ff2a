import { filterRows, type Criterion, type Filtered } from '../filter/filter.js';
import type { RowChange } from '../rows/change.js';
import type { Store } from '../rows/store.js';
import { includesSorted } from '../search.js';
import { Memo, sameItems, signature, type Task } from '../tasks.js';
import { patchOrder } from './patch-order.js';

/** The rows of a store that meet some criteria. */
export interface Matched {
  store: Store;
  /** Equal for the same criteria. */
  id: string;
  /** Ascending; undefined for all rows. */
  positions?: Uint32Array;
}

/** Most changes leave the same rows matching, and the list need not be copied for those. */
function* patchPositions(old: Uint32Array, change: RowChange, arrivals: Uint32Array): Task<Uint32Array> {
  const departures = change.left.filter((position) => includesSorted(old, position));
  if (!change.shifts && sameItems(departures, [...arrivals])) return old;
  return (yield* patchOrder(old, change, arrivals, (a, b) => a - b)).order;
}

/** Filters a store. After a change it tests only the rows that came. */
export class FilterStage {
  #memo = new Memo<Matched>();
  #last?: { matched: Matched; filtered: Filtered };

  /** `criteriaOn` gives the same criteria for any store. */
  run(store: Store, criteriaOn: (store: Store) => Criterion[]): Task<Matched> {
    const criteria = criteriaOn(store);
    const id = signature(criteria.map((criterion) => [criterion.id, criterion.needle]));
    return this.#memo.get([store, id], () => this.#filter(store, id, criteria, criteriaOn));
  }

  *#filter(store: Store, id: string, criteria: Criterion[], criteriaOn: (store: Store) => Criterion[]): Task<Matched> {
    const last = this.#last;
    const change = last?.matched.id === id ? store.changeSince(last.matched.store) : undefined;
    let filtered: Filtered;
    if (change && last?.matched.positions) {
      const part = store.part(change.came);
      const passed = (yield* filterRows(part.rows.length, criteriaOn(part))).positions!;
      const arrivals = passed.map((i) => change.came[i]);
      filtered = { criteria, positions: yield* patchPositions(last.matched.positions, change, arrivals) };
    } else {
      filtered = yield* filterRows(store.size, criteria, last?.matched.store === store ? last.filtered : undefined);
    }
    const matched = { store, id, positions: filtered.positions };
    this.#last = { matched, filtered };
    return matched;
  }
}
