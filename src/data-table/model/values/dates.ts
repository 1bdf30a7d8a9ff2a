import type { DateOrder } from '../types.js';
import { isoTime } from './iso-time.js';

/** A point in time. A date with no time is the local midnight of its calendar day. */
export interface ParsedDate {
  time: number;
  dayOnly: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(.*)/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(.*)/;
const MONTH_NAME = /^(?:[a-z]{3,9},? )??(?:([a-z]{3,9})\.? (\d\d?)|(\d\d?)[ -]([a-z]{3,9})\.?),?[ -](\d{4}|\d\d)(.*)/i;
/** `1.2.10` is a version sooner than a date. */
const VERSION = /^(\d\.\d\d?|\d\d\.\d)\.\d\d$/;
const CLOCK = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i;

const twoDigits = (number: string | number = 0) => `${number}`.padStart(2, '0');

/** A time of day and its zone as people write them, in ISO form. No text is midnight. */
function isoClock(text: string): string | undefined {
  if (!text) return '00:00:00';
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds, fraction = '0', half, utc, zoneHours, zoneMinutes] = match;
  let hour = Number(hours);
  if (half) hour = (hour % 12) + (/p/i.test(half) ? 12 : 0);
  let zone = utc ? 'Z' : '';
  if (zoneHours) zone = `${zoneHours}:${twoDigits(zoneMinutes)}`;
  // Browsers differ in how they round what is finer than a millisecond.
  return `${twoDigits(hour)}:${minutes}:${twoDigits(seconds)}.${fraction.slice(0, 3)}${zone}`;
}

/** As in Excel, two digits are a year from 1930 to 2029. */
function fullYear(year: string): string {
  if (year.length > 2) return year;
  return (Number(year) < 30 ? '20' : '19') + year;
}

/** Writes the parts out in ISO form, the one that every browser reads alike. */
function build(year: string, month: string | number, day: string, rest: string): ParsedDate | undefined {
  const date = `${fullYear(year)}-${twoDigits(month)}-${twoDigits(day)}`;
  const clock = isoClock(rest);
  // Some read 30 February as a day in March.
  if (!clock || new Date(date).getUTCDate() !== Number(day)) return undefined;
  const time = Date.parse(`${date}T${clock}`);
  return isNaN(time) ? undefined : { time, dayOnly: !rest };
}

/** A date whose day and month are numbers before its year, and so may be in either order. */
function buildYearLast(
  [, first, second, year, rest]: string[],
  order?: DateOrder,
): ParsedDate | 'ambiguous' | undefined {
  const dayFirst = build(year, second, first, rest);
  const monthFirst = build(year, first, second, rest);
  if (order) return order === 'dmy' ? dayFirst : monthFirst;
  if (dayFirst && monthFirst && dayFirst.time !== monthFirst.time) return 'ambiguous';
  return dayFirst ?? monthFirst;
}

function buildNamed([, leadingName, dayAfter, dayBefore, trailingName, year, rest]: string[]): ParsedDate | undefined {
  const name = (leadingName ?? trailingName).toLowerCase();
  return build(year, MONTHS.findIndex((month) => month.startsWith(name)) + 1, dayAfter ?? dayBefore, rest);
}

/** Reads a Date, epoch milliseconds, or a date as people write it. `03/04/2024` with no order is `'ambiguous'`. */
export function parseDate(value: unknown, order?: DateOrder): ParsedDate | 'ambiguous' | undefined {
  if (value instanceof Date || typeof value === 'number') {
    const time = new Date(value).getTime();
    return isNaN(time) ? undefined : { time, dayOnly: false };
  }
  if (typeof value !== 'string') return undefined;
  const time = isoTime(value);
  return isNaN(time) ? parseWritten(value.trim(), order) : { time, dayOnly: !value.includes(':') };
}

/** The slow way, which reads every form. */
export function parseWritten(text: string, order?: DateOrder): ParsedDate | 'ambiguous' | undefined {
  if (!/\d\d/.test(text)) return undefined;
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [, year, month, day, rest] = yearFirst;
    return build(year, month, day, rest);
  }
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return !order && VERSION.test(text) ? undefined : buildYearLast(yearLast, order);
  const named = MONTH_NAME.exec(text);
  return named ? buildNamed(named) : undefined;
}

/** Whether a value is a calendar day, with no time. */
export function isDayOnly(value: unknown): boolean {
  // Digits alone count from the epoch.
  return typeof value === 'string' && !value.includes(':') && Number.isNaN(Number(value || NaN));
}

/** The last millisecond of the local day that holds this time. */
export function endOfDay(time: number): number {
  return new Date(time).setHours(24, 0, 0, 0) - 1;
}

/** A time on the local clock, as `2024-03-10T14:30:00`. */
export function localIso(time: number): string {
  // Swedish writes a date as ISO does.
  return new Date(time).toLocaleString('sv').replace(' ', 'T').padStart(19, '0');
}

/** A time as filters hold it: a day alone at local midnight, else the instant. */
export function isoOf(time: number): string {
  return new Date(time).setHours(0, 0, 0, 0) === time ? localIso(time).slice(0, 10) : new Date(time).toISOString();
}
