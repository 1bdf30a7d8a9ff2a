import type { DateOrder } from '../types.js';

/** A point in time. A date with no time is the local midnight of its calendar day. */
export interface ParsedDate {
  time: number;
  dayOnly: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(.*)/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(.*)/;
const MONTH_NAME = /^(?:[a-z]{3,9},? )??(?:([a-z]{3,9})\.? (\d\d?)|(\d\d?)[ -]([a-z]{3,9})\.?),?[ -](\d{4})(.*)/i;
const CLOCK = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i;

const twoDigits = (number: string | number = 0) => `${number}`.padStart(2, '0');

/** Writes the parts out in ISO form, the one that every browser reads alike. */
function build(year: string, month: string | number, day: string, rest: string): ParsedDate | undefined {
  const clock = rest ? CLOCK.exec(rest) : [];
  const [, hours = 0, minutes, seconds, fraction = 0, half, utc, zoneHours, zoneMinutes] = clock ?? [];
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const date = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  const zone = zoneHours ? `${zoneHours}:${twoDigits(zoneMinutes)}` : utc ? 'Z' : '';
  const time = Date.parse(`${date}T${[hour, minutes, seconds].map(twoDigits).join(':')}.${fraction}${zone}`);
  // Some read 30 February as a day in March.
  return clock && !isNaN(time) && new Date(date).getUTCDate() === +day ? { time, dayOnly: !rest } : undefined;
}

/** Reads a Date, epoch milliseconds, or a date as people write it. `03/04/2024` with no order is `'ambiguous'`. */
export function parseDate(value: unknown, order?: DateOrder): ParsedDate | 'ambiguous' | undefined {
  if (value instanceof Date || typeof value === 'number') {
    const time = +new Date(value);
    return isNaN(time) ? undefined : { time, dayOnly: false };
  }
  if (typeof value !== 'string' || !/\d{4}/.test(value)) return undefined;
  const text = value.trim();
  let match = YEAR_FIRST.exec(text);
  if (match) return build(match[1], match[2], match[3], match[4]);
  if ((match = YEAR_LAST.exec(text))) {
    const dayFirst = build(match[3], match[2], match[1], match[4]);
    const monthFirst = build(match[3], match[1], match[2], match[4]);
    if (order) return order === 'dmy' ? dayFirst : monthFirst;
    return dayFirst && monthFirst && dayFirst.time !== monthFirst.time ? 'ambiguous' : (dayFirst ?? monthFirst);
  }
  if (!(match = MONTH_NAME.exec(text))) return undefined;
  const name = (match[1] ?? match[4]).toLowerCase();
  return build(match[5], MONTHS.findIndex((month) => month.startsWith(name)) + 1, match[2] ?? match[3], match[6]);
}

/** Whether a value is a calendar day, with no time. */
export function isDayOnly(value: unknown): boolean {
  return typeof value === 'string' && !value.includes(':');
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
