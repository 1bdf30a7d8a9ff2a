import { resolveColumn, type Column, type DeclaredColumn, type Surroundings } from '../columns/columns.js';
import { groupKeyOf } from '../groups/group-keys.js';
import type { Groups } from '../groups/groups.js';
import type { GroupLevel } from '../layout/rules.js';
import { crossColumns, type Measure, type PivotWords } from '../pivot/cross-columns.js';
import { ALL_VALUES, crossRows, valueAt } from '../pivot/cross-rows.js';
import { MOST_PIVOT_COLUMNS, type CrossTable, type PivotRefusal } from '../pivot/cross-table.js';
import type { Identity } from '../rows/identity.js';
import { Store } from '../rows/store.js';
import { inChunks, Memo, signature, type Task } from '../tasks.js';
import { aggregateOf } from '../totals/totaller.js';
import { groupIdOf } from '../values/keys.js';
import type { Matched } from './filter-stage.js';
import { groupedSteps, GroupStage } from './group-stage.js';
import type { Request } from './request.js';
import { SortStage } from './sort-stage.js';

/** How many rows are looked at for a quick refusal, before all are sorted. */
const FIRST_LOOK = 20_000;

/** What a cross table is made from. */
export interface PivotInput {
  pivots: readonly GroupLevel[];
  groups: Groups;
  levels: readonly GroupLevel[];
  matched: Matched;
  columns: readonly Column[];
  words: PivotWords;
}

/** Turns grouped rows into a cross table. */
export class PivotStage {
  #identity: Identity;
  #levels = new Memo<GroupLevel[]>();
  #refusal = new Memo<PivotRefusal | undefined>();
  #sort = new SortStage();
  #groups = new GroupStage();
  #table = new Memo<CrossTable | PivotRefusal>();
  #columns = new Memo<Column[]>();

  constructor(identity: Identity) {
    this.#identity = identity;
  }

  /** The levels that the pivot's columns make. One that does not exist is reported. */
  levelsOf(names: readonly string[], columns: readonly Column[], surroundings: Surroundings): Task<GroupLevel[]> {
    return this.#levels.get([columns, ...names], () => levelsNamed(names, columns, surroundings));
  }

  *run(input: PivotInput, request: Request, surroundings: Surroundings): Task<CrossTable | PivotRefusal> {
    const { pivots, groups, matched, columns, words } = input;
    const measures = measuresOf(columns, request, surroundings);
    const mostValues = Math.floor(MOST_PIVOT_COLUMNS / measures.length) - 1;
    const refusal = yield* this.#refusal.get([matched, pivots, mostValues], () =>
      lookForTooMany(matched, pivots, mostValues, FIRST_LOOK),
    );
    if (refusal) return refusal;

    const sort = request.sort.filter((entry) => pivots.some(({ column }) => column!.name === entry.column));
    const sorted = yield* this.#sort.run(matched, groupedSteps(sort, pivots, columns), surroundings);
    const byValue = yield* this.#groups.run(sorted, pivots, { ...request, sort }, columns, surroundings);
    const inputs = [groups, byValue, columns, request.aggregates, signature(words)];
    return yield* this.#table.get(inputs, () => this.#cross(input, byValue, measures, mostValues, surroundings));
  }

  *#cross(input: PivotInput, byValue: Groups, measures: Measure[], mostValues: number, surroundings: Surroundings) {
    const { pivots, groups, levels, matched, columns: sourceColumns, words } = input;
    const starts = yield* byValue.starts(pivots.length - 1);
    if (starts.length > mostValues) return (yield* lookForTooMany(matched, pivots, mostValues, Infinity))!;
    const values = Array.from(starts, (start) => valueAt(byValue, start));
    const rows = yield* crossRows(groups, byValue, starts, values, measures, words, surroundings);
    for (const [line, ids] of rows.ids) this.#identity.name(line, JSON.stringify(ids));

    const all = [...values, ALL_VALUES];
    const groupedBy = levels.map(({ column }) => column!);
    const id = signature(
      values,
      words,
      measures.map(({ column, aggregate }) => [column?.name, aggregate]),
    );
    // The same columns serve for as long as the values stay, so that a feed does not lay them out again.
    const columns = yield* this.#columns.get([sourceColumns, id, ...groupedBy], () =>
      resolveAll(crossColumns(groupedBy, all, measures, words, surroundings.lang), surroundings),
    );
    const valueOf = (name: string) =>
      all[Math.floor((columns.findIndex((column) => column.name === name) - 1) / measures.length)];
    return { ...rows, store: new Store(rows.lines), columns, valueOf };
  }
}

function* levelsNamed(
  names: readonly string[],
  columns: readonly Column[],
  surroundings: Surroundings,
): Task<GroupLevel[]> {
  const levels: GroupLevel[] = [];
  for (const name of names) {
    const column = columns.find((candidate) => candidate.name === name);
    if (column) levels.push({ column, key: yield* groupKeyOf(column, surroundings) });
    else if (surroundings.store.size) surroundings.report(`pivot-by names "${name}", which is not a column. Name one.`);
  }
  return levels;
}

function* resolveAll(generated: Iterable<DeclaredColumn>, surroundings: Surroundings): Task<Column[]> {
  const typed = { ...surroundings, store: new Store([{ 'pivot:order': 0 }]) };
  const resolved: Column[] = [];
  for (const declared of generated) {
    resolved.push(yield* resolveColumn(declared, typed));
    yield;
  }
  return resolved;
}

/** Each column that has an aggregate, or with none, the number of rows. */
function measuresOf(columns: readonly Column[], { aggregates }: Request, { report }: Surroundings): Measure[] {
  const measures = columns.flatMap((column) => {
    const aggregate = aggregateOf(column, aggregates, report);
    return aggregate ? { column, aggregate } : [];
  });
  return measures.length ? measures : [{ aggregate: 'count' }];
}

/** Refuses as soon as more than `most` values have turned up among the first rows. */
function* lookForTooMany(
  { store, positions }: Matched,
  pivots: readonly GroupLevel[],
  most: number,
  rows: number,
): Task<PivotRefusal | undefined> {
  const values = new Set<unknown>();
  const ofEach = pivots.map(() => new Set<unknown>());
  yield* inChunks(Math.min(rows, positions?.length ?? store.size), (from, to) => {
    for (let i = from; i < to; i++) {
      const ids = pivots.map(({ key }) => groupIdOf(key, store.rowAt(positions ? positions[i] : i)));
      ids.forEach((id, level) => ofEach[level].add(id));
      values.add(ids.length > 1 ? JSON.stringify(ids) : ids[0]);
    }
    return values.size > most;
  });
  const sizes = ofEach.map(({ size }) => size);
  return values.size > most ? { refusedFor: pivots[sizes.indexOf(Math.max(...sizes))].column! } : undefined;
}
