// The tests that filters are made of. A list in a cell passes one if any of its items does, or its text as a whole.
import type { Surroundings } from '../columns/columns.js';
import { numbersOf } from '../rows/numbers.js';
import type { Store } from '../rows/store.js';
import { textComparer } from '../sort/collation.js';
import type { Task } from '../tasks.js';
import type { Filter, FilterValue, TextMatchMode } from '../types.js';
import { endOfDay, isDayOnly } from '../values/dates.js';
import { exactOf, isHuge, numberId } from '../values/exact.js';
import { plainText, type Key } from '../values/keys.js';
import { remembering } from '../values/remembering.js';
import { isBlank, toNumber } from '../values/values.js';
import { fold, matcher } from './match.js';
import { endNumber, withInclusiveEnds } from './range-ends.js';
import { textTest } from './text-search.js';

/** Whether the row at a position of the store stays. */
export type Test = (position: number) => unknown;

/** What a cell is listed under: its value, or the items of its list. A list of nothing is one blank. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) return [value];
  const items = value.filter((item) => !isBlank(item));
  return items.length ? items : [null];
}

function orAnyItem(passes: (value: unknown) => boolean): (value: unknown) => boolean {
  return (value) => (Array.isArray(value) && itemsOf(value).some(passes)) || passes(value);
}

/** Passes the rows in which every key is blank. */
export function blankTest(keys: readonly Key[], { rows }: Store): Test {
  const isEmpty = orAnyItem(isBlank);
  // A column with no field may still have a formatter's text.
  const readers = keys.map((key) => (key.source ? key.read : key.text));
  return (position) => readers.every((read) => isEmpty(read(rows[position])));
}

/** Passes the rows in which the text of any key matches a folded needle. */
export function valueTest(keys: readonly Key[], needle: string, mode: TextMatchMode, { rows }: Store): Test {
  const inText = textTest(keys, needle, mode, rows);
  // What an item contains, its list's text does too.
  if (mode === 'contains') return (position) => inText(rows[position]);
  const matches = matcher(needle, mode);
  const inItems = (value: unknown) => Array.isArray(value) && value.some((item) => matches(plainText(item)));
  return (position) => inText(rows[position]) || keys.some((key) => inItems(key.read(rows[position])));
}

/** Whether a value, which was read as `number`, is one of a filter's. */
function amongValues(key: Key, values: readonly FilterValue[]): (value: unknown, number: number) => boolean {
  const { notation } = key;
  const ids = new Set(values.map((value) => numberId(value, key.toNumber(value), notation)));
  // A filter that holds a number has lost the digits past 2^53, so it stands for all that round to it.
  const rounded = new Set<unknown>(values.filter((value) => typeof value === 'number' && isHuge(value)));
  // A filter may have been saved while `1.234` was read as a program writes it. Such a column has no fractions.
  const isReadAnew = notation?.isAssumed && !notation.keepsPlain;
  const fractions = new Set<unknown>(
    isReadAnew ? values.filter((value) => typeof value === 'number' && value % 1) : [],
  );
  return (value, number) =>
    ids.has(numberId(value, number, notation)) ||
    rounded.has(number) ||
    (fractions.size > 0 && fractions.has(toNumber(value)));
}

export function* valuesTest(key: Key, values: readonly FilterValue[], mode: TextMatchMode, store: Store): Task<Test> {
  const blanks = values.some(isBlank);
  const typed = key.type !== 'text' && mode === 'exact';
  const numbers = typed ? yield* numbersOf(store, key) : undefined;
  const wanted = new Set(typed ? values.map(key.toNumber) : []);
  const isAmong = amongValues(key, typed ? values : []);
  // Elsewhere a row's number says all, and the row need not be read.
  const isSubtle = !!key.notation?.example || [...wanted].some(isHuge);
  const needles = new Set(values.flatMap((value) => fold(plainText(value)) || []));
  const matchers = mode === 'exact' ? [] : [...needles].map((needle) => matcher(needle, mode));
  const matches = remembering((text: string) =>
    mode === 'exact' ? needles.has(fold(text)) : matchers.some((matchesOne) => matchesOne(text)),
  );
  const isWanted = orAnyItem((value) => {
    const number = typed ? key.toNumber(value) : NaN;
    if (!isNaN(number)) return isAmong(value, number);
    const text = plainText(value);
    return text ? matches(text) : blanks;
  });
  return (position) =>
    numbers && !isSubtle && !isNaN(numbers[position])
      ? wanted.has(numbers[position])
      : isWanted(key.read(store.rowAt(position)));
}

function textRangeTest(
  key: Key,
  { min, max, minExclusive, maxExclusive }: Filter,
  { store, lang }: Surroundings,
): Test {
  const compare = textComparer(lang);
  const low = fold(plainText(min));
  const high = fold(plainText(max));
  const precedes = (a: string, b: string, strictly?: boolean) => (strictly ? compare(a, b) < 0 : compare(a, b) <= 0);
  const isTextInRange = remembering((text: string) => {
    const folded = fold(text);
    return !isBlank(text) && precedes(low, folded, minExclusive) && (!high || precedes(folded, high, maxExclusive));
  });
  const isInRange = orAnyItem((value) => isTextInRange(plainText(value)));
  return (position) => isInRange(key.read(store.rowAt(position)));
}

export function* rangeTest(key: Key, filter: Filter, owner: string, surroundings: Surroundings): Task<Test> {
  if (key.type === 'text') return textRangeTest(key, filter, surroundings);
  const { store, report } = surroundings;
  const bound = (end: FilterValue | undefined, open: number) => {
    if (end === undefined) return open;
    const number = endNumber(key, end);
    if (isHuge(number)) return exactOf(end, number, key.notation);
    if (!isNaN(number)) return open > 0 && key.type === 'date' && isDayOnly(end) ? endOfDay(number) : number;
    report(`the range of ${owner} cannot end at "${end}". Give it a ${key.type}.`);
    return open;
  };
  const { min, max, minExclusive, maxExclusive } = key.type === 'date' ? withInclusiveEnds(key, filter) : filter;
  const low = bound(min, -Infinity);
  const high = bound(max, Infinity);
  const isInRange = (number: number | bigint) =>
    (minExclusive ? number > low : number >= low) && (maxExclusive ? number < high : number <= high);
  const inItems = (value: unknown) => Array.isArray(value) && value.some((item) => isInRange(key.toNumber(item)));
  const numbers = yield* numbersOf(store, key);
  return (position) => {
    const number = numbers[position];
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return isInRange(number);
    const value = key.read(store.rowAt(position));
    return isNaN(number) ? inItems(value) : isInRange(exactOf(value, number, key.notation));
  };
}
