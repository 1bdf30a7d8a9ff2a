import type { Column, Surroundings } from '../columns/columns.js';
import { endOfDay, isDayOnly } from '../values/dates.js';
import { guard, plainText, type Key } from '../values/keys.js';
import { fold, matcher, matchesFolded } from './match.js';
import { textTest } from './text-search.js';
import { textComparer } from '../sort/collation.js';
import { numbersOf } from '../rows/numbers.js';
import { select } from '../rows/positions.js';
import type { Store } from '../rows/store.js';
import { remembering } from '../values/remembering.js';
import { signature, type Task } from '../tasks.js';
import type { Filter, Filters, FilterValue, MatchMode } from '../types.js';
import { isBlank } from '../values/values.js';

type Test = (position: number) => unknown;

/** One condition that rows must meet: a column's filter, or the search. */
export interface Criterion {
  /** Equal for criteria that differ in nothing but their needle. */
  id: string;
  /** The folded text to find, where typing on can only leave fewer rows. */
  needle: string;
  mode: MatchMode;
  /** Does the work that the test needs, which is wasted on a criterion that is only compared with another. */
  prepare(): Task<Test>;
}

/** The parts of a filter that are in force, or undefined if none is. `values` wins over the others. */
export function activeFilter(filter: Filter | undefined): Filter | undefined {
  if (filter?.values?.length) return { values: filter.values };
  const parts = (['value', 'min', 'max'] as const).filter((part) => !isBlank(filter?.[part]));
  return parts.length ? Object.fromEntries(parts.map((part) => [part, filter![part]])) : undefined;
}

export function filterOf(filters: Filters, name: string): Filter | undefined {
  return Object.hasOwn(filters, name) ? filters[name] : undefined;
}

function* ready(test: Test): Task<Test> {
  yield;
  return test;
}

function* valuesTest(key: Key, values: readonly FilterValue[], mode: MatchMode, { store }: Surroundings): Task<Test> {
  const { rows } = store;
  const blanks = values.some(isBlank);
  const typed = key.type !== 'text' && mode === 'exact';
  const numbers = typed ? yield* numbersOf(store, key) : undefined;
  const wanted = new Set(typed ? values.map(key.toNumber) : []);
  const needles = new Set(values.flatMap((value) => fold(plainText(value)) || []));
  const matchers = mode === 'exact' ? [] : [...needles].map((needle) => matcher(needle, mode));
  const matches = remembering((text: string) =>
    mode === 'exact' ? needles.has(fold(text)) : matchers.some((matchesOne) => matchesOne(text)),
  );
  return (position) => {
    if (numbers && !isNaN(numbers[position])) return wanted.has(numbers[position]);
    const text = plainText(key.read(rows[position]));
    return text ? matches(text) : blanks;
  };
}

function* rangeTest(key: Key, { min, max }: Filter, owner: string, { store, lang, report }: Surroundings): Task<Test> {
  if (key.type === 'text') {
    const compare = textComparer(lang);
    const low = fold(plainText(min));
    const high = fold(plainText(max));
    const isInRange = remembering((text: string) => {
      const folded = fold(text);
      return compare(folded, low) >= 0 && (!high || compare(folded, high) <= 0);
    });
    return (position) => {
      const text = plainText(key.read(store.rows[position]));
      return text !== '' && isInRange(text);
    };
  }
  const bound = (end: FilterValue | undefined, open: number) => {
    if (end === undefined) return open;
    const number = key.toNumber(end);
    if (!isNaN(number)) return open > 0 && key.type === 'date' && isDayOnly(end) ? endOfDay(number) : number;
    report(`the range of ${owner} cannot end at "${end}". Give it a ${key.type}.`);
    return open;
  };
  const low = bound(min, -Infinity);
  const high = bound(max, Infinity);
  const numbers = yield* numbersOf(store, key);
  return (position) => numbers[position] >= low && numbers[position] <= high;
}

function textCriterion(id: string, keys: readonly Key[], value: unknown, mode: MatchMode, { rows }: Store): Criterion {
  const needle = fold(plainText(value));
  function prepare(): Task<Test> {
    const test = textTest(keys, needle, mode, rows);
    return ready((position) => test(rows[position]));
  }
  return { id, needle, mode, prepare };
}

function criteriaOf(column: Column, given: Filter, surroundings: Surroundings): Criterion[] {
  const { filterKeys, filterId, matchMode, owner, model } = column;
  const { store, report } = surroundings;
  const filter = activeFilter(given);
  if (!filter) return [];

  /** A criterion with no needle. `settings` is all that it depends on beside the column. */
  function criterion(settings: unknown, prepare: Criterion['prepare']): Criterion {
    return { id: signature(filterId, settings), needle: '', mode: 'exact', prepare };
  }
  function* anyKey(testOf: (key: Key) => Task<Test>): Task<Test> {
    const tests: Test[] = [];
    for (const key of filterKeys) tests.push(yield* testOf(key));
    return tests.length === 1 ? tests[0] : (position) => tests.some((test) => test(position));
  }

  if (model.filterFunction) {
    const test = guard(model.filterFunction, `the filterFunction of ${owner}`, report, () => true);
    return [criterion(given, () => ready((position) => test(store.rows[position], given)))];
  }
  const { value, values, min, max } = filter;
  if (values) {
    return [criterion(filter, () => anyKey((key) => valuesTest(key, values, matchMode ?? 'exact', surroundings)))];
  }
  const criteria: Criterion[] = [];
  if (value !== undefined) criteria.push(textCriterion(filterId, filterKeys, value, matchMode ?? 'contains', store));
  if (min !== undefined || max !== undefined) {
    criteria.push(criterion([min, max], () => anyKey((key) => rangeTest(key, filter, owner, surroundings))));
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
