// Writes a new date in the pattern and the zone of the old one.
import type { DateOrder } from '../../model/types.js';
import { isoOf, localIso, parseDate, type ParsedDate } from '../../model/values/dates.js';
import { inCaseOf } from './value-forms.js';

const MINUTE = 60_000;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const DAY_THEN_CLOCK = /^(?<day>.*?)(?:(?<gap>T|,? +)(?<clock>\d\d?:[\d:.,]+(?:\s*[ap]m)?)(?<zone>.*))?$/i;
const CLOCK = /^(?<hours>\d+):\d\d(?<seconds>:\d\d)?(?:(?<point>[.,])(?<fraction>\d+))?(?<space>\s*)(?<half>[ap]m)?$/i;
/** As `toISOString` and JSON write a time, which is the commonest form. */
const JSON_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const OFFSET = /(?<sign>[+-])(?<hours>\d\d):?(?<minutes>\d\d)?$/;

/** A Date whose UTC fields are what some clock on a wall shows. */
type WallClock = Date;

const padded = (number: number, digits: number) => String(number).padStart(digits, '0');

/** By its fields, since `getTimezoneOffset` drops the seconds that offsets once had. */
function localWallClock(date: Date): WallClock {
  const wall = new Date(0);
  wall.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  wall.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return wall;
}

/** `zone` is the end of a date's text, such as `Z`, ` GMT` or `+02:00`. With none, the clock is the user's. */
function wallClockAt(time: number, zone: string): WallClock {
  if (!zone) return localWallClock(new Date(time));
  const { sign, hours = 0, minutes = 0 } = OFFSET.exec(zone)?.groups ?? {};
  return new Date(time + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE);
}

/** Swaps the name of a month or a weekday for the new one, as short or as long as it was. Other words stay. */
function wordLike(word: string, wall: WallClock): string {
  const isOld = (name: string) => name.toLowerCase().startsWith(word.toLowerCase());
  const names = [MONTHS, WEEKDAYS].find((some) => some.some(isOld));
  if (!names) return word;
  const name = names[names === MONTHS ? wall.getUTCMonth() : wall.getUTCDay()];
  const isWhole = word.length > 3 && word.length === names.find(isOld)!.length;
  return inCaseOf(word, isWhole ? name : name.slice(0, 3));
}

/** Swaps a day's numbers: the year for the one of four digits, or else for the last, and `others` for the rest, in turn. */
function withNumbers(day: string, year: number, others: readonly number[], digits: number): string {
  let next = 0;
  return day.replace(/\d+/g, (old) => {
    if (old.length === 4) return padded(year, 4);
    if (next < others.length) return padded(others[next++], digits);
    return year >= 1930 && year < 2030 ? padded(year % 100, 2) : padded(year, 4);
  });
}

/** The day in the pattern of an old one, such as `25/12/2024` or `Jun 12 1998`. */
function dayLike(old: string, wall: WallClock, { order, isByMachine }: DayHabits): string {
  const year = wall.getUTCFullYear();
  const month = wall.getUTCMonth() + 1;
  const day = wall.getUTCDate();
  if (/[a-z]/i.test(old)) {
    const renamed = old.replace(/[a-z]+/gi, (word) => wordLike(word, wall));
    const isPadded = /\b0\d\b(?!$)/.test(old) || ((isByMachine || old.includes('-')) && !/\b\d\b/.test(old));
    return withNumbers(renamed, year, [day], isPadded ? 2 : 1);
  }
  const isDayFirst = !/^\d{4}/.test(old) && (order ? order === 'dmy' : parseInt(old) > 12);
  return withNumbers(old, year, isDayFirst ? [day, month] : [month, day], /\b\d\b/.test(old) ? 1 : 2);
}

interface DayHabits {
  order?: DateOrder;
  /** Whether the text has a zone, as in `Tue, 12 Mar 2024 14:30:00 GMT`. Such formats give every day two digits. */
  isByMachine: boolean;
}

/** The time of day in the pattern of an old one. It gains seconds, or parts of one, only if it needs them. */
function clockLike(old: string, wall: WallClock): string {
  const { hours, seconds, point = '.', fraction = '', space = '', half } = CLOCK.exec(old)?.groups ?? { hours: '00' };
  const hour = wall.getUTCHours();
  const isPadded = half ? hours.startsWith('0') : hours.length === 2;
  const milliseconds = padded(wall.getUTCMilliseconds(), 3).replace(/0+$/, '').padEnd(fraction.length, '0');
  let text = `${padded(half ? hour % 12 || 12 : hour, isPadded ? 2 : 1)}:${padded(wall.getUTCMinutes(), 2)}`;
  if (seconds || milliseconds || wall.getUTCSeconds()) text += `:${padded(wall.getUTCSeconds(), 2)}`;
  if (milliseconds) text += point + milliseconds;
  return half ? text + space + inCaseOf(half, hour < 12 ? 'am' : 'pm') : text;
}

function textLike(old: string, { time, dayOnly }: ParsedDate, order: DateOrder | undefined): string {
  if (JSON_TIME.test(old)) return new Date(time).toISOString();
  const { day, gap = ' ', clock = '', zone = '' } = DAY_THEN_CLOCK.exec(old)?.groups ?? { day: '' };
  const wall = wallClockAt(time, zone);
  const newDay = dayLike(day, wall, { order, isByMachine: !!zone });
  return dayOnly && !clock ? newDay : newDay + gap + clockLike(clock, wall) + zone;
}

export function dateLike(old: unknown, date: ParsedDate, order: DateOrder | undefined): unknown {
  if (old instanceof Date) return new Date(date.time);
  if (typeof old === 'number') return date.time;
  const text = typeof old === 'string' ? textLike(old.trim(), date, order) : '';
  // With no order known, `03/04/2024` could not be read again, so such a day is written in ISO form.
  const reread = parseDate(text, order);
  if (typeof reread === 'object' && reread.time === date.time) return text;
  return date.dayOnly || date.time % 1000 ? isoOf(date.time) : localIso(date.time);
}
