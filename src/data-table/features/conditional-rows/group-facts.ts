import { typedKey } from '../../model/columns/columns.js';
import type { Range } from '../../model/groups/groups.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { carriedNumbers } from '../../model/rows/carried-numbers.js';
import type { MemoryView } from '../../model/rows/memory-view.js';
import { runNow, type Task } from '../../model/tasks.js';
import { currenciesOf, isMixed, reportMixed } from '../../model/totals/currencies.js';
import { Summary } from '../../model/totals/summary.js';
import type { RowGroup } from '../../model/types.js';
import type { Key } from '../../model/values/keys.js';
import { isBlank } from '../../model/values/values.js';

/** Matches `$group.sum.salary`, and gives the total's kind and its field. */
export const TOTAL_PATH = /^\$group\.(sum|avg|min|max)\.(.+)/;

type Totals = Record<'sum' | 'avg' | 'min' | 'max', unknown>;
type Source = Pick<Snapshot, 'groups' | 'columns' | 'store' | 'lang' | 'report'>;

const RANGE_OF = Symbol();

/** One getter for all groups. Like a task that is a closure, one of its own would keep a feed's old rows alive. */
function countOfGroup(this: { [RANGE_OF](): Range | undefined }): number {
  const range = this[RANGE_OF]();
  return range ? range.to - range.from : NaN;
}

/** What templates read as `$group`, for the groups of one snapshot. Each figure is worked out when it is first read. */
export class GroupFacts {
  #source: Source;
  #known = new Map<string, RowGroup>();

  constructor({ groups, columns, store, lang, report }: Source) {
    this.#source = { groups, columns, store, lang, report };
  }

  /** Reads the fields to be totalled, so that they do not hold up a frame later. */
  *readFields(fields: Iterable<string>): Task {
    if (!this.#source.groups.openings) return;
    for (const field of fields) {
      const key = yield* this.#keyFor(field);
      yield* carriedNumbers(this.#source.store, key);
      yield* currenciesOf(this.#source.store, key);
    }
  }

  of(row: object, index: number, level: number): RowGroup {
    const path = this.#source.groups.path(row, level);
    if (!this.#known.has(path)) this.#known.set(path, this.#describe(row, index, level));
    return this.#known.get(path)!;
  }

  #describe(row: object, index: number, level: number): RowGroup {
    const { groups, report } = this.#source;
    const value = groups.keys[level].read(row);
    let known: Range | undefined;
    const rangeOf = () => {
      if (groups.openings) return (known ??= groups.rangeOf(index, level));
      report('a lazy table cannot count or total its groups. Put those figures in each row.');
      return undefined;
    };
    const byField = new Map<string, Totals>();
    const totals = (kind: keyof Totals) =>
      new Proxy({} as Record<string, never>, {
        get: (_, field) => {
          const range = typeof field === 'string' && rangeOf();
          if (!range) return null;
          if (!byField.has(field)) byField.set(field, this.#total(field, range));
          return byField.get(field)![kind];
        },
      });
    const group = {
      key: isBlank(value) ? null : value,
      count: NaN,
      sum: totals('sum'),
      avg: totals('avg'),
      min: totals('min'),
      max: totals('max'),
    };
    return Object.defineProperties(group, { [RANGE_OF]: { value: rangeOf }, count: { get: countOfGroup } });
  }

  /** Text is totalled for the numbers that are among it. */
  *#keyFor(field: string): Task<Key> {
    const owner = `column "${field}"`;
    const column = this.#source.columns.find(({ key }) => key.source === field);
    const key = column?.key ?? (yield* typedKey(field, {}, owner, this.#source));
    return key.type === 'text' ? yield* typedKey(field, { type: 'number' }, owner, this.#source) : key;
  }

  #total(field: string, { from, to }: Range): Totals {
    const { store, groups, report } = this.#source;
    const { order } = groups.view as MemoryView;
    const key = runNow(this.#keyFor(field));
    const numbers = runNow(carriedNumbers(store, key));
    const { count, sum, mean, lowest, highest } = new Summary().add(numbers, order, from, to);
    const hasNoTotal = isMixed(runNow(currenciesOf(store, key)), { order, from, to });
    if (hasNoTotal) reportMixed(`column "${field}"`, report);
    if (!count || hasNoTotal) return { sum: null, avg: null, min: null, max: null };
    const valueAt = (position: number) => (key.type === 'number' ? numbers[position] : key.read(store.rowAt(position)));
    return { sum, avg: mean, min: valueAt(lowest), max: valueAt(highest) };
  }
}
