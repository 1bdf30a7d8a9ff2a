import type { Column, Surroundings } from '../columns/columns.js';
import { select } from '../rows/positions.js';
import type { Store } from '../rows/store.js';
import { andThen, ready, signature, type Task } from '../tasks.js';
import type { Filter, Filters, FilterValue, MatchMode, TextMatchMode } from '../types.js';
import { guard, plainText, type Key } from '../values/keys.js';
import { isBlank } from '../values/values.js';
import { fold, matchesFolded } from './match.js';
import { needsNoValue, textModeOf, type ValueMode } from './modes.js';
import { blankTest, rangeTest, valuesTest, valueTest, type Test } from './row-tests.js';

/** One condition that rows must meet: a column's filter, or the search. */
export interface Criterion {
  /** Equal for criteria that differ in nothing but their needle. */
  id: string;
  /** The folded text to find, where typing on can only leave fewer rows. */
  needle: string;
  mode: TextMatchMode;
  /** Does the work that the test needs, which is wasted on a criterion that is only compared with another. */
  prepare(): Task<Test>;
}

/** The parts of a filter that are in force, or undefined if none is. A mode that needs no value wins, then `values`. */
export function activeFilter(filter: Filter | undefined): Filter | undefined {
  if (!filter) return undefined;
  const { value, values, min, max, minExclusive, maxExclusive, matchMode } = filter;
  if (needsNoValue(matchMode)) return { matchMode };
  const mode = matchMode && { matchMode };
  if (values?.length) return { values, ...mode };
  const active = {
    ...(!isBlank(value) && { value, ...mode }),
    ...(!isBlank(min) && { min, ...(minExclusive && { minExclusive }) }),
    ...(!isBlank(max) && { max, ...(maxExclusive && { maxExclusive }) }),
  };
  return Object.keys(active).length ? active : undefined;
}

export function filterOf(filters: Filters, name: string): Filter | undefined {
  return Object.hasOwn(filters, name) ? filters[name] : undefined;
}

/** How a filter matches: as it says, else as its column says, else as suits its shape. */
export function modeOf({ matchMode }: Column, filter: Filter | undefined): MatchMode {
  return filter?.matchMode ?? matchMode ?? (filter?.values?.length ? 'exact' : 'contains');
}

function* anyKey(keys: readonly Key[], testOf: (key: Key) => Task<Test>): Task<Test> {
  const tests: Test[] = [];
  for (const key of keys) tests.push(yield* testOf(key));
  return tests.length === 1 ? tests[0] : (position) => tests.some((test) => test(position));
}

function negated(task: Task<Test>): Task<Test> {
  return andThen(task, (test) => (position) => !test(position));
}

/** A criterion with no needle. `settings` is all that it depends on beside the column. */
function fixedCriterion({ filterId }: Column, settings: unknown, prepare: Criterion['prepare']): Criterion {
  return { id: signature(filterId, settings), needle: '', mode: 'exact', prepare };
}

function textCriterion(id: string, keys: readonly Key[], value: unknown, mode: TextMatchMode, store: Store): Criterion {
  const needle = fold(plainText(value));
  return { id: signature(id, mode), needle, mode, prepare: () => ready(valueTest(keys, needle, mode, store)) };
}

function valueCriterion(column: Column, value: FilterValue, mode: ValueMode, store: Store): Criterion {
  const { textMode, isNegated } = textModeOf(mode);
  const found = textCriterion(column.filterId, column.filterKeys, value, textMode, store);
  if (!isNegated) return found;
  return fixedCriterion(column, [mode, found.needle], () =>
    andThen(found.prepare(), (isFound) => {
      // A formatter may give a blank some text.
      const isEmpty = blankTest(column.filterKeys, store);
      return (position) => !isFound(position) || isEmpty(position);
    }),
  );
}

function criteriaOf(column: Column, given: Filter, surroundings: Surroundings): Criterion[] {
  const { filterKeys, owner, model } = column;
  const { store, report } = surroundings;
  const filter = activeFilter(given);
  if (!filter) return [];
  if (model.filterFunction) {
    const test = guard(model.filterFunction, `the filterFunction of ${owner}`, report, () => true);
    return [fixedCriterion(column, given, () => ready((position) => test(store.rowAt(position), given)))];
  }
  const mode = modeOf(column, filter);
  if (needsNoValue(mode)) {
    const blanks = () => ready(blankTest(filterKeys, store));
    return [fixedCriterion(column, mode, mode === 'blank' ? blanks : () => negated(blanks()))];
  }
  const { value, values, min, max, minExclusive, maxExclusive } = filter;
  if (values) {
    const { textMode, isNegated } = textModeOf(mode);
    const anyValue = () => anyKey(filterKeys, (key) => valuesTest(key, values, textMode, store));
    return [fixedCriterion(column, filter, isNegated ? () => negated(anyValue()) : anyValue)];
  }
  const criteria: Criterion[] = [];
  if (value !== undefined) criteria.push(valueCriterion(column, value, mode, store));
  if (min !== undefined || max !== undefined) {
    const inRange = () => anyKey(filterKeys, (key) => rangeTest(key, filter, owner, surroundings));
    criteria.push(fixedCriterion(column, { min, max, minExclusive, maxExclusive }, inRange));
  }
  return criteria;
}

/** What the search looks at in these columns: the text that they show, and what they filter by. */
export function searchKeys(columns: readonly Column[]): Key[] {
  return columns.flatMap(({ key, hasText, filterKeys, model }) => {
    if (!model.filterBy) return hasText ? filterKeys : [];
    return hasText && !filterKeys.includes(key) ? [key, ...filterKeys] : filterKeys;
  });
}

/** The criteria for the filters whose columns exist, and for a search of the visible columns. */
export function criteriaFor(
  filters: Filters,
  columns: readonly Column[],
  search: unknown,
  visible: readonly Column[],
  surroundings: Surroundings,
): Criterion[] {
  const criteria = columns.flatMap((column) => criteriaOf(column, filterOf(filters, column.name) ?? {}, surroundings));
  if (isBlank(search)) return criteria;
  const id = signature(visible.map(({ filterId }) => filterId).sort());
  return [...criteria, textCriterion(id, searchKeys(visible), search, 'contains', surroundings.store)];
}

/** The rows that met some criteria; undefined positions are all rows. */
export interface Filtered {
  criteria: readonly Criterion[];
  positions?: Uint32Array;
}

/** Whether every row that meets `next` meets `earlier`. */
function implies(next: Criterion, earlier: Criterion): boolean {
  return next.id === earlier.id && matchesFolded(next.needle, earlier.needle, next.mode);
}

/** Filters `count` rows. Where the criteria only narrow an earlier result for the same rows, it starts from that. */
export function* filterRows(count: number, criteria: readonly Criterion[], earlier?: Filtered): Task<Filtered> {
  const narrows = earlier?.criteria.every((old) => criteria.some((next) => implies(next, old)));
  let positions = narrows ? earlier!.positions : undefined;
  for (const { prepare } of criteria) positions = yield* select(positions ?? count, yield* prepare());
  return { criteria, positions };
}
