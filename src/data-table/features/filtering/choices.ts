import type { Column, Surroundings } from '../../model/columns/columns.js';
import { fold } from '../../model/filter/match.js';
import { itemsOf } from '../../model/filter/row-tests.js';
import { fillIn } from '../../model/rows/carried-codes.js';
import { sequence } from '../../model/rows/positions.js';
import type { Store } from '../../model/rows/store.js';
import { rankTexts } from '../../model/sort/rank-texts.js';
import { rankNumbers, sortByRanks } from '../../model/sort/ranks.js';
import { inChunks, Memo, signature, type Task } from '../../model/tasks.js';
import type { FilterValue } from '../../model/types.js';
import { isoOf } from '../../model/values/dates.js';
import { numberId } from '../../model/values/exact.js';
import { plainText, type Key } from '../../model/values/keys.js';

/** One entry of a select or checkbox filter. */
export interface Choice {
  /** Equal for values that a filter does not tell apart. */
  id: string | number;
  value: FilterValue;
  /** Empty for the blanks. */
  label: string;
  /** How many rows have it. */
  count: number;
}

/** One way in which rows write a choice, as `Van` and `van ` are two. */
type Spelling = Omit<Choice, 'count'>;

export function choiceId(key: Key, value: unknown): string | number {
  const number = key.type === 'text' ? NaN : key.toNumber(value);
  return isNaN(number) ? fold(plainText(value)) : numberId(value, number, key.notation);
}

function filterValueOf({ type, notation }: Key, id: Choice['id'], value: unknown): FilterValue {
  if (typeof id === 'string') return id ? plainText(value).trim() : null;
  // The text keeps its currency, whichever comes first in the column when the filter is next used.
  if (notation?.example && typeof value === 'string') return value.trim();
  if (type === 'date') return isoOf(id);
  return type === 'boolean' ? id === 1 : id;
}

/** What a row holds in one key: its value, or each item of its list. */
function heldIn(key: Key, row: object): { item: unknown; id: Choice['id']; label: string }[] {
  const value = key.read(row);
  const labelOf = Array.isArray(value) ? (key.format ?? plainText) : () => key.text(row);
  return itemsOf(value).map((item) => {
    const id = choiceId(key, item);
    return { item, id, label: id === '' ? '' : labelOf(item) };
  });
}

function spellingsOf(key: Key, row: object): Spelling[] {
  return heldIn(key, row).map(({ item, id, label }) => ({ id, value: filterValueOf(key, id, item), label }));
}

/** Gives a code to each different thing that rows hold in a column. It only grows, so it serves one store after another. */
class Codebook {
  readonly spellings: Spelling[] = [];
  /** For each code, the numbers of its spellings: no two of one choice. */
  readonly entries: number[][] = [];
  #keys: readonly Key[];
  #codes = new Map<unknown, number>();
  #order = new Memo<Uint32Array>();

  constructor(keys: readonly Key[]) {
    this.#keys = keys;
  }

  codeOf(row: object): number {
    const keys = this.#keys;
    const value = keys[0].read(row);
    const isPlain = keys.length === 1 && (typeof value !== 'object' || value === null);
    const nameIn = (key: Key) => heldIn(key, row).map(({ id, label }) => [String(id), label]);
    const name = isPlain ? value : `\0${JSON.stringify(keys.map(nameIn))}`;
    let code = this.#codes.get(name);
    if (code === undefined) {
      const spellings = keys.flatMap((key) => spellingsOf(key, row));
      const byChoice = new Map(spellings.reverse().map((each) => [each.id, each]));
      code = this.entries.push([...byChoice.values()].map((each) => this.spellings.push(each) - 1)) - 1;
      this.#codes.set(name, code);
    }
    return code;
  }

  /** The spellings' numbers in the order of a list: typed values, then texts, then the blanks. */
  inOrder(lang: string): Task<Uint32Array> {
    return this.#order.get([this.spellings.length, lang], () => orderOf(this.spellings.slice(), lang));
  }
}

function* orderOf(spellings: Codebook['spellings'], lang: string): Task<Uint32Array> {
  const labels = spellings.map(({ id, label }) => (typeof id === 'string' ? label : ''));
  const numbers = Float64Array.from(spellings, ({ id }) => (typeof id === 'string' ? NaN : id));
  const byText = yield* sortByRanks(sequence(spellings.length), yield* rankTexts(labels, lang));
  return yield* sortByRanks(byText, yield* rankNumbers(numbers));
}

interface Coded {
  book: Codebook;
  /** For each row. */
  codes: Uint32Array;
}

/** Each row's code. After a change, only the rows that came are read. */
function codedRows({ filterId, filterKeys }: Column, store: Store): Task<Coded> {
  const fill = (coded: Coded, positions: readonly number[] | undefined) =>
    fillIn(coded, store, positions, (position) => (coded.codes[position] = coded.book.codeOf(store.rowAt(position))));
  const afresh = () => fill({ book: new Codebook(filterKeys), codes: new Uint32Array(store.size) }, undefined);
  return store.carried(signature('choices', filterId), afresh, ({ book, codes }, change) => {
    // Values that no row has any more would pile up under a feed.
    const isMostlyUnused = book.entries.length > store.size * 2 + 100;
    return isMostlyUnused ? afresh() : fill({ book, codes: change.carry(codes) }, change.came);
  });
}

function* countChoices(column: Column, { store, lang }: Surroundings, among?: Uint32Array): Task<Choice[]> {
  const { book, codes } = yield* codedRows(column, store);
  const counts = new Uint32Array(book.entries.length);
  /** The codes in the order in which rows first have them. */
  const met: number[] = [];
  yield* inChunks(codes.length, (from, to) => {
    for (let i = from; i < to; i++) if (!counts[codes[i]]++) met.push(codes[i]);
  });
  if (among) {
    counts.fill(0);
    yield* inChunks(among.length, (from, to) => {
      for (let i = from; i < to; i++) counts[codes[among[i]]]++;
    });
  }

  // A choice is shown as its first row spells it.
  const byId = new Map<Choice['id'], Choice>();
  const bySpelling = new Map<number, Choice>();
  yield* inChunks(met.length, (from, to) => {
    for (const code of met.slice(from, to)) {
      for (const number of book.entries[code]) {
        const spelling = book.spellings[number];
        if (!byId.has(spelling.id)) {
          byId.set(spelling.id, { ...spelling, count: 0 });
          bySpelling.set(number, byId.get(spelling.id)!);
        }
        byId.get(spelling.id)!.count += counts[code];
      }
    }
  });
  const order = yield* book.inOrder(lang);
  const choices: Choice[] = [];
  yield* inChunks(order.length, (from, to) => {
    for (let i = from; i < to; i++) if (bySpelling.has(order[i])) choices.push(bySpelling.get(order[i])!);
  });
  return choices;
}

/** A column's `filterOptions`, if it has them. */
export function optionsOf({ model: { filterOptions }, filterKeys, format }: Column): Spelling[] | undefined {
  if (!Array.isArray(filterOptions)) return undefined;
  return filterOptions.map((option) => {
    const { value, label } = option && typeof option === 'object' ? option : { value: option, label: undefined };
    return { id: choiceId(filterKeys[0], value), value, label: label ?? format(value) };
  });
}

/**
 * A column's `filterOptions`, or else the distinct values of all its rows, in order with the blanks last. Counts are of
 * the rows at the positions `among`, or of all.
 */
export function* choicesOf(column: Column, surroundings: Surroundings, among?: Uint32Array): Task<Choice[]> {
  const counted = yield* countChoices(column, surroundings, among);
  const options = optionsOf(column);
  if (!options) return counted;
  const counts = new Map(counted.map(({ id, count }) => [id, count]));
  return options.map((option) => ({ ...option, count: counts.get(option.id) ?? 0 }));
}
