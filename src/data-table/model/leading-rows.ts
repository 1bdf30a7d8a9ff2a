import { surenessIn } from './collation-keys.js';
import type { Surroundings } from './columns.js';
import { plainText } from './keys.js';
import { mergeSort } from './merge-sort.js';
import { textComparer } from './rank-texts.js';
import { select, sequence } from './ranks.js';
import type { SortStep } from './sort.js';
import { remembering } from './store.js';
import type { Task } from './tasks.js';

/**
 * Exactly how a sort by one key starts, found in one pass over the positions (all rows, if undefined). It samples one
 * row in `spacing`, and gives the rows up to the third of those in order: about three times `spacing` of them.
 */
export function* leadingRows(
  positions: Uint32Array | undefined,
  { key, descending }: SortStep,
  { store, lang }: Surroundings,
  spacing = 499,
): Task<Uint32Array | undefined> {
  const { rows } = store;
  const sign = descending ? -1 : 1;
  const numbers = key.type !== 'text' && (yield* store.numbers(key));
  const collate = textComparer(lang);
  const isSure = surenessIn(lang);
  const textAt = (position: number) => plainText(key.read(rows[position]));
  const compare = (a: number, b: number) =>
    sign * (numbers ? numbers[a] - numbers[b] : collate(textAt(a), textAt(b))) || a - b;

  const sample = yield* select(
    sequence(Math.floor(rows.length / spacing)).map((i) => i * spacing),
    (position) => (numbers ? !isNaN(numbers[position]) : textAt(position)),
  );
  yield* mergeSort(sample, compare);
  const last = sample[2];
  if (last === undefined) return undefined;

  // Most texts are ruled out by their first letter, unless it is a digit or may sort as one with the next.
  // U+FFFF sorts after every letter.
  const isPast = remembering(
    (start: string) =>
      !start ||
      (isSure(start) && isNaN(+start[0]) && sign * collate(start[0] + (descending ? '\uffff' : ''), textAt(last)) > 0),
  );
  const leading = yield* select(
    positions ?? rows.length,
    (position) =>
      !(numbers ? isNaN(numbers[position]) : isPast(textAt(position).slice(0, 2))) && compare(position, last) <= 0,
  );
  yield* mergeSort(leading, compare);
  return leading;
}
