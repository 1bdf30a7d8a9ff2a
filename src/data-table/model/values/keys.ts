import { reasonOf } from '../../../core/errors.js';
import { isPromise } from '../../../core/latest.js';
import { readPath, textOf, type Segment } from '../../../core/path.js';
import { parseDate } from './dates.js';
import { numberId } from './exact.js';
import { isoTime } from './iso-time.js';
import { numberReader, PLAIN_NOTATION, type Notation } from './notation.js';
import { reportPromise } from './promises.js';
import { signature } from '../tasks.js';
import type { Accessor, DateOrder, EpochUnit, Report, ValueType } from '../types.js';
import { isBlank, toBoolean, toNumber } from './values.js';

/** Gives the text that a value is shown as. */
export interface Format {
  (value: unknown): string;
  /** Whether every string shows as it is. Otherwise only those that do not fit the type do. */
  readonly keepsStrings: boolean;
  /** Texts that hold every word that it can add to a number or a date, or undefined if those cannot be listed. */
  samples(): string[] | undefined;
}

/** One value of each row, with its type: what a column shows, or is sorted, filtered or grouped by. */
export interface Key {
  /** Equal for keys that give the same values. */
  id: string;
  /** Where the value comes from. Segments are composed text. */
  source: Accessor | Segment[] | undefined;
  type: ValueType;
  read(row: object): unknown;
  /** A value of this type as a number to compare; NaN for a blank, and for a value that does not fit. */
  toNumber(value: unknown): number;
  /** Of a number key: how it writes the numbers that it holds as text. */
  notation?: Notation;
  /** Of a date key: whether day or month comes first, as declared or as its values show. */
  dateOrder?: DateOrder;
  /** Of a date key that reads text of digits, too, as times. */
  epoch?: EpochUnit;
  /** The row's value as the user sees it. */
  text(row: object): string;
  /** Set where `text(row)` is `format(read(row))`, which lets a search pass over values without formatting them. */
  format?: Format;
}

/** Wraps the app's callback so that a throw, or a promise, is reported once and gives `fallback`'s result. */
export function guard<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
  what: string,
  report: Report,
  fallback?: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  return (...args) => {
    try {
      const result = callback(...args);
      if (!isPromise(result)) return result;
      reportPromise(report, what, result);
    } catch (cause) {
      reportThrow(report, what, cause);
    }
    return fallback?.(...args);
  };
}

export function reportThrow(report: Report, what: string, cause: unknown): void {
  report(`${what} threw: ${reasonOf(cause)}. Make it cope with every row.`, cause, what);
}

export function readerOf(accessor: Accessor | undefined, what: string, report: Report): (row: object) => unknown {
  if (typeof accessor === 'function') return guard(accessor, what, report);
  return accessor ? (row) => readPath(row, accessor) : () => undefined;
}

/** What is needed, beside a type, to read values. */
export interface Reading {
  dateOrder?: DateOrder;
  /** The order that the values show, where none is declared. */
  foundOrder?: DateOrder;
  epoch?: EpochUnit;
  notation?: Notation;
}

function timeReader({ dateOrder, foundOrder }: Reading, owner: string, report: Report): Key['toNumber'] {
  const reportOrder = (problem: string) =>
    report(`${owner} has ${problem}. Set its date-order to dmy or mdy.`, undefined, `${owner} dates`);
  return (value) => {
    const time = typeof value === 'string' ? isoTime(value) : NaN;
    if (!isNaN(time)) return time;
    let date = parseDate(value, dateOrder ?? foundOrder);
    if (!date && foundOrder) {
      date = parseDate(value);
      if (date) reportOrder(`dates such as "${value}" whose day and month are not in the order of its others`);
    }
    if (date !== 'ambiguous') return date?.time ?? NaN;
    reportOrder(`dates such as "${value}" that can be read two ways`);
    return NaN;
  };
}

/** `owner` names the column or row in messages. */
export function createKey(
  source: Key['source'],
  read: Key['read'],
  type: ValueType,
  { dateOrder, foundOrder, epoch, notation = PLAIN_NOTATION }: Reading = {},
  owner: string,
  report: Report,
): Key {
  const toTime = timeReader({ dateOrder, foundOrder }, owner, report);
  const sinceEpoch = (value: unknown) => {
    const count = toNumber(value);
    return toTime(isNaN(count) ? value : Math.round(epoch === 's' ? count * 1000 : count));
  };
  const readers = {
    date: epoch ? sinceEpoch : toTime,
    boolean: toBoolean,
    number: numberReader(notation),
    text: toNumber,
  };
  return {
    id: signature(source, type, dateOrder, foundOrder, epoch, notation.id),
    source,
    type,
    read,
    toNumber: readers[type],
    notation: type === 'number' ? notation : undefined,
    dateOrder: type === 'date' ? (dateOrder ?? foundOrder) : undefined,
    epoch: type === 'date' ? epoch : undefined,
    text: (row) => plainText(read(row)),
  };
}

/** A value's text with no format; empty for every kind of blank. */
export function plainText(value: unknown): string {
  return isBlank(value) ? '' : textOf(value);
}

/** What a value's group is known by. Values that look the same are one group. */
export function groupText(value: unknown): string {
  return plainText(value).trim().normalize();
}

/** Equal exactly for the rows of one group: a typed value's `numberId`, or else its name, which is empty for blanks. */
export function groupIdOf(key: Key, row: object): string | number {
  const value = key.read(row);
  const number = key.type === 'text' ? NaN : key.toNumber(value);
  return isNaN(number) ? groupText(value) : numberId(value, number, key.notation);
}
