import type { Filter, FilterValue } from '../types.js';
import { addDays, isoDay } from '../values/calendar.js';
import { isDayOnly } from '../values/dates.js';
import { exactOf } from '../values/exact.js';
import type { Key } from '../values/keys.js';
import { toNumber } from '../values/values.js';

/** The nearest double above (1) or below (-1) a finite one. */
function adjacentNumber(number: number, step: 1 | -1): number {
  if (number === 0) return step * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0] += BigInt(step * Math.sign(number));
  return new Float64Array(bits.buffer)[0];
}

/** What an end of a range is worth. NaN where it does not fit the key's type. */
export function endNumber({ toNumber: read, notation }: Key, end: FilterValue | undefined): number {
  const isBare = typeof end === 'string' && !isNaN(toNumber(end));
  // An attribute has text, and so has a range that was saved while the column was read as text.
  if (isBare && notation?.isPercent) return read(`${end}%`);
  const number = read(end);
  return isNaN(number) && notation ? toNumber(end) : number;
}

/** The value that comes right after or before another. Undefined for text, which has none. */
function adjacentValue(key: Key, value: FilterValue | undefined, step: 1 | -1): FilterValue | undefined {
  const number = key.type === 'text' ? NaN : endNumber(key, value);
  if (!Number.isFinite(number)) return undefined;
  const exact = exactOf(value, number, key.notation);
  if (typeof exact === 'bigint') return String(exact + BigInt(step));
  if (key.type === 'number') return adjacentNumber(number, step);
  if (key.type !== 'date') return undefined;
  return isDayOnly(value) ? isoDay(addDays(number, step)) : new Date(number + step).toISOString();
}

/** The same filter, with each excluded number or date replaced by the first one that the range includes. */
export function withInclusiveEnds(key: Key, filter: Filter): Filter {
  const min = filter.minExclusive ? adjacentValue(key, filter.min, 1) : undefined;
  const max = filter.maxExclusive ? adjacentValue(key, filter.max, -1) : undefined;
  return {
    ...filter,
    ...(min !== undefined && { min, minExclusive: false }),
    ...(max !== undefined && { max, maxExclusive: false }),
  };
}
