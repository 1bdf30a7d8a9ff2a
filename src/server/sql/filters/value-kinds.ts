// Reads a filter's values as numbers, booleans and times.
import type { FilterValue } from '../../../data-table/model/types.js';
import type { ValueKind } from '../dialects/dialect.js';
import type { SqlColumnType } from '../options.js';
import { UTC } from '../time-zones.js';
import { spanOf } from '../times.js';

/** The folded texts of numbers and times that are not finite. */
export const NOT_FINITE = ['nan', 'infinity', '-infinity'];

/** A number's digits. A plain string keeps them all, so that an id beyond 2^53 is found exactly. */
export function digitsOf(value: FilterValue): string | undefined {
  const text = String(value).trim();
  if (/^-?\d{1,100}(\.\d{1,100})?$/.test(text)) return text;
  return /^[\d.e+-]+$/i.test(text) && Number.isFinite(+text) ? String(+text) : undefined;
}

export function truthOf(value: FilterValue): boolean | undefined {
  const word = String(value).trim();
  if (/^(true|yes|1)$/i.test(word)) return true;
  return /^(false|no|0)$/i.test(word) ? false : undefined;
}

export const NUMBERS: ValueKind = { expected: 'a number', fits: (value) => digitsOf(value) !== undefined };
export const BOOLEANS: ValueKind = { expected: 'true or false', fits: (value) => truthOf(value) !== undefined };
export const TIMES: ValueKind = {
  expected: 'an ISO date, such as 2024-03-10',
  fits: (value) => spanOf(value, UTC, 'reading') !== undefined,
};

/** By declared type. Text is compared by its folded form, which any value has. */
export const VALUE_KINDS: Partial<Record<SqlColumnType, ValueKind>> = {
  number: NUMBERS,
  boolean: BOOLEANS,
  date: TIMES,
  timestamp: TIMES,
  timestamptz: TIMES,
};
