import type { DateOrder } from './types.js';

/** A point in time. A date with no time is the local midnight of its calendar day. */
export interface ParsedDate {
  time: number;
  dayOnly: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(.*)/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(.*)/;
const MONTH_NAME = /^(?:[a-z]{3,9},? )??(?:([a-z]{3,9})\.? (\d\d?)|(\d\d?)[ -]([a-z]{3,9})\.?),?[ -](\d{4})(.*)/i;
const CLOCK = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?\s*([ap]m)?\s*(Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

function build(year: number, month: number, day: number, rest: string): ParsedDate | undefined {
  // Years repeat their leap days every 400, and Date reads 0 to 99 as 1900 to 1999.
  if (month < 1 || month > 12 || new Date(Date.UTC(year + 400, month - 1, day)).getUTCDate() !== day) return undefined;
  const clock = rest ? CLOCK.exec(rest) : [];
  if (!clock) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0, fraction = '', half, utc, sign, zoneHours = 0, zoneMinutes = 0] = clock;
  if (+hours > 24 || +minutes > 59 || +seconds > 60) return undefined;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const parts = [year, month - 1, day, hour, +minutes, +seconds, +`${fraction.slice(1)}000`.slice(0, 3)] as const;
  const date = new Date(utc || sign ? Date.UTC(...parts) : +new Date(...parts));
  if (year < 100) date.setFullYear(date.getFullYear() - 1900);
  return { time: +date - (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes) * 60_000, dayOnly: !rest };
}

/** Reads a Date, epoch milliseconds, or a date as people write it. `03/04/2024` with no order is `'ambiguous'`. */
export function parseDate(value: unknown, order?: DateOrder): ParsedDate | 'ambiguous' | undefined {
  if (value instanceof Date || typeof value === 'number') {
    const time = +new Date(value);
    return isNaN(time) ? undefined : { time, dayOnly: false };
  }
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  let match = YEAR_FIRST.exec(text);
  if (match) return build(+match[1], +match[2], +match[3], match[4]);
  if ((match = YEAR_LAST.exec(text))) {
    const dayFirst = build(+match[3], +match[2], +match[1], match[4]);
    const monthFirst = build(+match[3], +match[1], +match[2], match[4]);
    if (order) return order === 'dmy' ? dayFirst : monthFirst;
    return dayFirst && monthFirst && dayFirst.time !== monthFirst.time ? 'ambiguous' : (dayFirst ?? monthFirst);
  }
  if (!(match = MONTH_NAME.exec(text))) return undefined;
  const name = (match[1] ?? match[4]).toLowerCase();
  return build(+match[5], MONTHS.findIndex((month) => month.startsWith(name)) + 1, +(match[2] ?? match[3]), match[6]);
}

/** Whether a value is a calendar day, with no time. */
export function isDayOnly(value: unknown): boolean {
  return typeof value === 'string' && !value.includes(':');
}

/** The last millisecond of the local day that holds this time. */
export function endOfDay(time: number): number {
  return new Date(time).setHours(24, 0, 0, 0) - 1;
}

/** A time on the local clock, as `2024-03-10T14:30:00.000`. */
export function localIso(time: number): string {
  const date = new Date(time);
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return clock.toISOString().slice(0, -1);
}

/** A time as filters hold it: a day alone at local midnight, else the instant. */
export function isoOf(time: number): string {
  return localIso(time).endsWith('T00:00:00.000') ? localIso(time).split('T')[0] : new Date(time).toISOString();
}
