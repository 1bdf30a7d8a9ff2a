import type { Column, Surroundings } from '../columns/columns.js';
import { isoOf } from '../values/dates.js';
import { plainText, type Key } from '../values/keys.js';
import { fold } from './match.js';
import { rankTexts } from '../sort/rank-texts.js';
import { sequence } from '../rows/positions.js';
import { rankNumbers, sortByRanks } from '../sort/ranks.js';
import { remembering } from '../values/remembering.js';
import { inChunks, signature, type Task } from '../tasks.js';
import type { FilterValue } from '../types.js';

/** One entry of a select or checkbox filter. */
export interface Choice {
  /** Equal for values that a filter does not tell apart. */
  id: string | number;
  value: FilterValue;
  /** Empty for the blanks. */
  label: string;
  /** How many rows have it, in all the data. */
  count: number;
}

export function choiceId(key: Key, value: unknown): string | number {
  const number = key.type === 'text' ? NaN : key.toNumber(value);
  return isNaN(number) ? fold(plainText(value)) : number + 0;
}

function filterValueOf({ type }: Key, id: string | number, value: unknown): FilterValue {
  if (typeof id === 'string') return id ? plainText(value).trim() : null;
  return type === 'date' ? isoOf(id) : type === 'boolean' ? !!id : id;
}

function* countChoices({ filterKeys }: Column, { store: { rows }, lang }: Surroundings): Task<Choice[]> {
  const found = new Map<Choice['id'], Choice & { lastRow: number }>();
  const idsOf = filterKeys.map((key) => remembering((value) => choiceId(key, value)));
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) {
      filterKeys.forEach((key, k) => {
        const value = key.read(rows[i]);
        const id = idsOf[k](value);
        let choice = found.get(id);
        if (!choice) {
          const label = id === '' ? '' : key.text(rows[i]);
          found.set(id, (choice = { id, value: filterValueOf(key, id, value), label, count: 0, lastRow: -1 }));
        }
        if (choice.lastRow < i) choice.count++;
        choice.lastRow = i;
      });
    }
  });
  const choices = [...found.values()];
  const texts = yield* rankTexts(
    choices.map(({ id, label }) => (typeof id === 'string' ? label : '')),
    lang,
  );
  const numbers = yield* rankNumbers(new Float64Array(choices.map(({ id }) => (typeof id === 'string' ? NaN : id))));
  const order = yield* sortByRanks(yield* sortByRanks(sequence(choices.length), texts), numbers);
  return Array.from(order, (position) => choices[position]);
}

/** A column's `filterOptions`, or else its distinct values in order with the blanks last. Both come with counts. */
export function* choicesOf(column: Column, surroundings: Surroundings): Task<Choice[]> {
  const counted = yield* surroundings.store.cached(signature('choices', column.filterId), () =>
    countChoices(column, surroundings),
  );
  const options = column.model.filterOptions;
  if (!Array.isArray(options)) return counted;
  const counts = new Map(counted.map(({ id, count }) => [id, count]));
  return options.map((option) => {
    const { value, label } = option && typeof option === 'object' ? option : { value: option, label: undefined };
    const id = choiceId(column.filterKeys[0], value);
    return { id, value, label: label ?? column.format(value), count: counts.get(id) ?? 0 };
  });
}
