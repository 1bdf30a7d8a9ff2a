import { typedKey, type Column, type Surroundings } from '../columns/columns.js';
import { groupText, type Key } from '../values/keys.js';
import { numbersOf } from '../rows/numbers.js';
import { groupRanks } from '../sort/row-ranks.js';
import { MemoryView } from '../rows/store.js';
import { inChunks, runNow, type Task } from '../tasks.js';
import type { RowGroup, View } from '../types.js';
import { isBlank } from '../values/values.js';

type Totals = Record<'sum' | 'avg' | 'min' | 'max', unknown>;

/** The groups of a view whose rows are already in group order. */
export class Groups {
  /** For each row of a view in memory, what `opening` gives. */
  #openings?: Uint8Array;
  #known = new Map<string, RowGroup>();

  readonly view: View;
  readonly keys: readonly Key[];
  readonly columns: readonly Column[];
  readonly surroundings: Surroundings;

  constructor(view: View, keys: readonly Key[], columns: readonly Column[], surroundings: Surroundings) {
    this.view = view;
    this.keys = keys;
    this.columns = columns;
    this.surroundings = surroundings;
  }

  /** Finds the groups' bounds, and reads the fields to be totalled, so that neither holds up a frame later. */
  *prepare(totalled: readonly string[]): Task<this> {
    const { view, keys } = this;
    if (!(view instanceof MemoryView) || !keys.length) return this;
    const openings = new Uint8Array(view.count).fill(keys.length, 1);
    for (let level = keys.length; level--;) {
      const { ranks } = yield* groupRanks(view.store, keys[level], this.surroundings.lang);
      yield* inChunks(view.count, (from, to) => {
        for (let i = from || 1; i < to; i++)
          if (ranks[view.positionAt(i)] !== ranks[view.positionAt(i - 1)]) openings[i] = level;
      });
    }
    for (const field of totalled) yield* numbersOf(view.store, this.#keyFor(field));
    this.#openings = openings;
    return this;
  }

  /** The outermost level at which a group opens at this index, or the number of levels if none does. */
  opening(index: number): number {
    const { view, keys } = this;
    if (index <= 0 || index >= view.count) return 0;
    if (this.#openings) return this.#openings[index];
    const [previous, row] = [view.rowAt(index - 1), view.rowAt(index)];
    const level =
      previous && row ? keys.findIndex(({ read }) => groupText(read(previous)) !== groupText(read(row))) : -1;
    return level < 0 ? keys.length : level;
  }

  /** The index after the last row of the group that holds this index. */
  end(index: number, level: number): number {
    do index++;
    while (this.opening(index) > level);
    return index;
  }

  /** Names a row's group in a way that outlasts sorting, filtering and new data. */
  path(row: object, level: number): string {
    const names = this.keys.slice(0, level + 1).map(({ read, type, toNumber }) => {
      const number = type === 'text' ? NaN : toNumber(read(row));
      return isNaN(number) ? groupText(read(row)) : number;
    });
    return JSON.stringify(names);
  }

  /** A row's group. Its totals are worked out when they are first read. */
  groupOf(row: object, index: number, level: number): RowGroup {
    const path = this.path(row, level);

    if (!this.#known.has(path)) this.#known.set(path, this.#describe(row, index, level));
    return this.#known.get(path)!;
  }

  #describe(row: object, index: number, level: number): RowGroup {
    const value = this.keys[level].read(row);
    let range: [number, number] | undefined;
    const bounds = () => {
      if (!this.#openings) {
        this.surroundings.report('a lazy table cannot count or total its groups. Put those figures in each row.');
      } else if (!range) {
        let start = index;
        while (this.opening(start) > level) start--;
        range = [start, this.end(index, level)];
      }
      return range;
    };
    const known = new Map<string, Totals>();
    const totals = (kind: keyof Totals) =>
      new Proxy({} as Record<string, never>, {
        get: (_, field) => {
          if (typeof field !== 'string' || !bounds()) return null;
          if (!known.has(field)) known.set(field, this.#total(field, ...range!));
          return known.get(field)![kind];
        },
      });
    return {
      key: isBlank(value) ? null : value,
      get count() {
        return bounds() ? range![1] - range![0] : NaN;
      },
      sum: totals('sum'),
      avg: totals('avg'),
      min: totals('min'),
      max: totals('max'),
    };
  }

  #keyFor(field: string): Key {
    const { key } = this.columns.find((column) => column.key.source === field) ?? {};
    const typed = (type?: 'number') => runNow(typedKey(field, { type }, `column "${field}"`, this.surroundings));
    const inferred = key ?? typed();
    return inferred.type === 'text' ? typed('number') : inferred;
  }

  #total(field: string, from: number, to: number): Totals {
    const view = this.view as MemoryView;
    const key = this.#keyFor(field);
    const numbers = runNow(numbersOf(view.store, key));
    let [count, sum, lost, lowest, highest] = [0, 0, 0, -1, -1];
    for (let i = from; i < to; i++) {
      const position = view.positionAt(i);
      const number = numbers[position];
      if (isNaN(number)) continue;
      // Keeps what each addition rounds away, so that a million cents add up.
      const added = number - lost;
      lost = sum + added - sum - added || 0;
      sum += added;
      if (!count++) lowest = highest = position;
      if (number < numbers[lowest]) lowest = position;
      if (number > numbers[highest]) highest = position;
    }
    if (!count) return { sum: null, avg: null, min: null, max: null };

    const valueAt = (position: number) =>
      key.type === 'number' ? numbers[position] : key.read(view.store.rows[position]);
    // A double holds 15 digits; what follows them is the noise of binary fractions.
    const tidy = (number: number) => (Number.isInteger(number) ? number : +number.toPrecision(15));
    return { sum: tidy(sum), avg: tidy(sum / count), min: valueAt(lowest), max: valueAt(highest) };
  }
}
