import type { Column, Surroundings } from '../columns/columns.js';
import type { GroupLevel } from '../layout/rules.js';
import type { Request } from '../pipeline/request.js';
import { carriedCodes } from '../rows/carried-codes.js';
import type { MemoryView } from '../rows/memory-view.js';
import { select } from '../rows/positions.js';
import { rowComparer } from '../sort/compare-rows.js';
import { rankByComparing, rankNumbers, type Ranks } from '../sort/ranks.js';
import { sortId, sortSteps, type SortStep } from '../sort/sort.js';
import { inChunks, signature, type Task } from '../tasks.js';
import { aggregateOf, totallerOf } from '../totals/totaller.js';
import type { Aggregate } from '../types.js';
import { groupIdOf, type Key } from '../values/keys.js';
import type { Reordering } from './reorder.js';

/** How many groups are totalled between two chances to pause. */
const GROUPS_PER_STEP = 500;

const endOf = (view: MemoryView, starts: Uint32Array, group: number) => starts[group + 1] ?? view.count;

/** By where each key first appears in all the data, so that no filter changes the order. Blanks are last. */
function* byAppearance(view: MemoryView, starts: Uint32Array, key: Key): Task<Ranks> {
  const { codes, book } = yield* carriedCodes(view.store, key);
  const firstSeen = new Float64Array(book.size).fill(NaN);
  yield* inChunks(codes.length, (from, to) => {
    for (let position = from; position < to; position++) {
      if (codes[position] && Number.isNaN(firstSeen[codes[position]])) firstSeen[codes[position]] = position;
    }
  });
  return yield* rankNumbers(Float64Array.from(starts, (start) => firstSeen[codes[view.positionAt(start)]]));
}

function* byTotal(
  view: MemoryView,
  starts: Uint32Array,
  column: Column,
  aggregate: Aggregate,
  surroundings: Surroundings,
): Task<Ranks> {
  const totalOf = yield* totallerOf(column, aggregate, surroundings);
  const numbers = new Float64Array(starts.length);
  for (let group = 0; group < starts.length; group++) {
    const total = yield* totalOf({ order: view.order, from: starts[group], to: endOf(view, starts, group) });
    // Adding 0 turns -0 into 0.
    numbers[group] = total.number + 0;
    if (group % GROUPS_PER_STEP === 0) yield;
  }
  return yield* rankNumbers(numbers);
}

/** As a column sorts the row of each group that is first in the data. Blanks are last. */
function* byColumn(
  view: MemoryView,
  starts: Uint32Array,
  key: Key,
  step: SortStep,
  surroundings: Surroundings,
): Task<Ranks> {
  const { rows } = view.store;
  const firsts = new Uint32Array(starts.length).fill(rows.length);
  let group = 0;
  yield* inChunks(view.count, (from, to) => {
    for (let index = from; index < to; index++) {
      if (index === endOf(view, starts, group)) group++;
      firsts[group] = Math.min(firsts[group], view.positionAt(index));
    }
  });
  const compare = rowComparer([step], surroundings);
  const named = yield* select(starts.length, (each) => groupIdOf(key, rows[firsts[each]]) !== '');
  return yield* rankByComparing(starts.length, named, (a, b) => compare(rows[firsts[a]], rows[firsts[b]]));
}

/** Whether a column's own order differs from that of its groups' keys, as for month names or bands of a price. */
function hasOwnOrder({ key, sortKey, model }: Column, groupKey: Key): boolean {
  if (typeof model.groupKey === 'function') return groupKey.type === 'text' && sortKey.type !== 'text';
  return !model.groupKey && (!!model.sortFunction || (!!key.source && sortKey.id !== key.id));
}

/** For each level: the order of its groups, or undefined where they stay in that of their keys. */
export function groupOrdersOf(
  levels: readonly GroupLevel[],
  { sort, aggregates, groupOrder }: Request,
  columns: readonly Column[],
  surroundings: Surroundings,
): (Reordering | undefined)[] {
  const totalOf = (name: string) => {
    const column = columns.find((candidate) => candidate.name === name);
    const aggregate = column && aggregateOf(column, aggregates, surroundings.report);
    return aggregate && { column, aggregate };
  };
  return levels.map(({ key, column, order = groupOrder }): Reordering | undefined => {
    const isOwn = (name: string) =>
      column ? name === column.name : columns.some((each) => each.name === name && each.sortKey.id === key.id);
    const entry = sort.find(({ column: name }) => isOwn(name) || (column && totalOf(name)));
    const descending = entry?.direction === 'desc';
    const total = entry && !isOwn(entry.column) && totalOf(entry.column);
    if (total) {
      const id = signature(total.column.key.id, total.aggregate, descending);
      return {
        id,
        descending,
        rank: (view, starts) => byTotal(view, starts, total.column, total.aggregate, surroundings),
      };
    }
    if (!entry && order === 'data')
      return { id: 'data', descending, rank: (view, starts) => byAppearance(view, starts, key) };
    if (!column || !hasOwnOrder(column, key)) return undefined;
    const steps = sortSteps([{ column: column.name, direction: 'asc' }], columns);
    return {
      id: signature(sortId(steps), descending),
      descending,
      rank: (view, starts) => byColumn(view, starts, key, steps[0], surroundings),
    };
  });
}
