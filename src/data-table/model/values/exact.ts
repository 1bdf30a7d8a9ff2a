// Tells apart the values that one double stands for: whole numbers past 2^53, and equal amounts of two currencies.
import { currencyOf, digitsIn, type Notation } from './notation.js';
import { splitNumber } from './written-number.js';

/** Whether a double may be the rounding of several whole numbers. */
export const isHuge = (number: number): boolean => Math.abs(number) > Number.MAX_SAFE_INTEGER;

/** A value with all its digits. `number` is what it was read as. The result compares exactly through `<` and `>`. */
export function exactOf(value: unknown, number: number, notation: Notation | undefined): number | bigint {
  if (!notation || !isHuge(number)) return number;
  if (typeof value === 'bigint') return value;
  const written = splitNumber(value);
  const digits = written && !written.isPercent && digitsIn(written, notation);
  return digits ? BigInt(digits.whole) * (written.isNegative ? -1n : 1n) : number;
}

/** A value's currency, unless that is the column's first, which is also that of its bare numbers. */
function foreignCurrencyOf(value: unknown, notation: Notation | undefined): string {
  const currency = notation?.currency ? currencyOf(value) : '';
  return currency === notation?.currency ? '' : currency;
}

/** Equal exactly for equal values. It is the number itself wherever that says all, and else a text of the value. */
export function numberId(value: unknown, number: number, notation: Notation | undefined): number | string {
  const currency = foreignCurrencyOf(value, notation);
  // Adding 0 turns -0 into 0.
  if (!currency && !(notation && isHuge(number))) return number + 0;
  const exact = exactOf(value, number, notation);
  if (typeof exact === 'number' && !Number.isFinite(exact)) return exact;
  return `${isHuge(number) ? BigInt(exact) : number}${currency}`;
}

/** Unlike subtraction, this finds two infinities equal. */
const compare = <T extends number | bigint | string>(a: T, b: T) => Number(a > b) - Number(a < b);

/** Orders two values that were both read as `number`. */
export function compareTied(a: unknown, b: unknown, number: number, notation: Notation | undefined): number {
  if (a === b) return 0;
  return (
    compare(exactOf(a, number, notation), exactOf(b, number, notation)) ||
    compare(foreignCurrencyOf(a, notation), foreignCurrencyOf(b, notation))
  );
}
