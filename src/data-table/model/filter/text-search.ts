import type { TextMatchMode, ValueType } from '../types.js';
import type { Format, Key } from '../values/keys.js';
import { remembering } from '../values/remembering.js';
import { fold } from './fold.js';
import { matcher, type TextTest } from './match.js';
import { Sieve } from './sieve.js';

type RowTest = (row: object) => boolean;

/** For fewer rows than this, the short cuts take longer to prepare than they save. */
const MANY_ROWS = 2000;
/** The same for the sieve. */
export const MANY_CELLS = 50_000;
/** Walking through a row's properties costs about a third as much, each, as looking them up by name. */
const PROPERTIES_PER_LOOKUP = 3;
const CASED_WORDS = /\p{Ll}+/gu;
/** The one letter in a finite number that is shown plainly. */
const EXPONENT = 'e';

/** Looks for one needle in texts. */
class TextSearch {
  readonly needle: string;
  readonly #sieve?: Sieve;
  readonly #matches: TextTest;

  constructor(needle: string, mode: TextMatchMode, cellCount: number) {
    this.needle = needle;
    this.#sieve = cellCount >= MANY_CELLS ? Sieve.for(needle) : undefined;
    this.#matches = matcher(needle, mode);
  }

  finds(text: string): boolean {
    return (this.#sieve === undefined || this.#sieve.passes(text)) && this.#matches(text);
  }
}

/** False where the needle has a word that the format never gives for a number or a date. */
function mayShow(format: Format, needle: string): boolean {
  const words = needle.match(CASED_WORDS);
  const samples = words && format.samples();
  if (!samples) return true;
  const vocabulary = fold([EXPONENT, ...samples].join(' '));
  return words.every((word) => vocabulary.includes(word));
}

/** Looks in the values of one key, and formats only those in which the needle could occur. */
class ValueSearch {
  readonly #search: TextSearch;
  readonly #format: Format;
  readonly #keepsStrings: boolean;
  readonly #type: ValueType;
  readonly #findsFormatted: (value: unknown) => boolean;
  #skipsTyped?: boolean;

  constructor(search: TextSearch, format: Format, type: ValueType) {
    this.#search = search;
    this.#format = format;
    this.#keepsStrings = format.keepsStrings;
    this.#type = type;
    const findsFormatted = (value: unknown) => search.finds(format(value));
    const remembered = remembering(findsFormatted);
    // A map takes -0 for 0, but a format may show its sign.
    this.#findsFormatted = (value) => (value === 0 ? findsFormatted(value) : remembered(value));
  }

  finds(value: unknown): boolean {
    if (typeof value === 'string' && this.#keepsStrings) return this.#search.finds(value);
    this.#skipsTyped ??= !mayShow(this.#format, this.#search.needle);
    if (this.#skipsTyped) {
      if (Number.isFinite(value) || (this.#type === 'date' && value instanceof Date)) return false;
      // A string either fits the type, or shows as it is.
      if (typeof value === 'string' && !this.#search.finds(value)) return false;
    }
    return this.#findsFormatted(value);
  }
}

function anyOf(tests: readonly RowTest[]): RowTest {
  if (tests.length === 1) return tests[0];
  return (row) => {
    for (const test of tests) if (test(row)) return true;
    return false;
  };
}

/** Searches several properties in one walk through a row. A row that does not list them all goes to `otherwise`. */
function walkingTest(searches: ReadonlyMap<string, ValueSearch>, otherwise: RowTest): RowTest {
  // Rows mostly list their properties in the same order, which saves looking each name up.
  const lastNames: string[] = [];
  const lastSearches: (ValueSearch | undefined)[] = [];
  const wanted = searches.size;
  return (row) => {
    let place = 0;
    let searched = 0;
    for (const name in row) {
      if (place === lastNames.length || lastNames[place] !== name) {
        lastNames[place] = name;
        lastSearches[place] = searches.get(name);
      }
      const search = lastSearches[place++];
      if (search === undefined) continue;
      const value = (row as Record<string, unknown>)[name];
      // A method is not data.
      if (search.finds(typeof value === 'function' ? undefined : value)) return true;
      searched++;
    }
    return searched < wanted && otherwise(row);
  };
}

function testForManyRows(keys: readonly Key[], search: TextSearch, firstRow: object): RowTest {
  const properties = Object.keys(firstRow);
  const byProperty = new Map<string, ValueSearch>();
  const propertyTests: RowTest[] = [];
  const otherTests: RowTest[] = [];
  for (const { source, type, format, read, text } of keys) {
    if (!format) {
      otherTests.push((row) => search.finds(text(row)));
      continue;
    }
    const values = new ValueSearch(search, format, type);
    const isProperty =
      typeof source === 'string' && !source.includes('.') && properties.includes(source) && !byProperty.has(source);
    if (isProperty) byProperty.set(source, values);
    (isProperty ? propertyTests : otherTests).push((row) => values.finds(read(row)));
  }
  const isWorthWalking = byProperty.size > 1 && byProperty.size * PROPERTIES_PER_LOOKUP > properties.length;
  const tests = isWorthWalking ? [walkingTest(byProperty, anyOf(propertyTests))] : propertyTests;
  return anyOf([...tests, ...otherTests]);
}

/**
 * A test of whether the text of any of a row's keys matches a folded needle. Each key is tested apart, so that a
 * match never spans two fields. `rows` decides only how the test goes about it, never what it says.
 */
export function textTest(keys: readonly Key[], needle: string, mode: TextMatchMode, rows: readonly object[]): RowTest {
  const search = new TextSearch(needle, mode, rows.length * keys.length);
  if (rows.length >= MANY_ROWS) return testForManyRows(keys, search, rows[0]);
  return (row) => keys.some((key) => search.finds(key.text(row)));
}
