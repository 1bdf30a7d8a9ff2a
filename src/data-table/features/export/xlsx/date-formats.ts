// Times as Excel counts and shows them.
import { remembering } from '../../../model/values/remembering.js';
import { literal } from './number-formats.js';

export const DAY_CODE = 'yyyy-mm-dd';
export const TIME_CODE = 'yyyy-mm-dd hh:mm:ss';

const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;
/** 1 March 1900. Before it, spreadsheets disagree by a day. */
const FIRST_SERIAL = 61;
/** The day after 31 December 9999. */
const END_SERIAL = 2_958_466;
/** Each of its parts has one digit, so that padding shows, and its month and weekday have long names. */
const SAMPLE = Date.UTC(2023, 1, 1, 4, 5, 6);

/** Gives what a clock shows at a time, as if it were UTC. */
type WallClock = (time: number) => number;

function localClock(time: number): number {
  const date = new Date(time);
  const day = new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return day + ((date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()) * 1000 + date.getMilliseconds();
}

function zoneClock(timeZone: string): WallClock {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(\D)(\d+):(\d+):?(\d+)?/.exec(format.format(time)) ?? [];
    return time + (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
}

/** Gives Excel's number for a time on the clock of a zone, or of the user. NaN for one that Excel has none for. */
export function serialFinder(timeZone?: string): (time: number) => number {
  const clock = timeZone ? zoneClock(timeZone) : localClock;
  // Asking a clock is slow, and it changes on few days.
  const offsetOn = remembering((day: number) => clock(day * DAY) - day * DAY);
  return (time) => {
    const day = Math.floor(time / DAY);
    if (Math.abs(day) > END_SERIAL) return NaN;
    const offset = offsetOn(day);
    const serial = (offset === offsetOn(day + 1) ? time + offset : clock(time)) / DAY + SERIAL_OF_1970;
    return serial >= FIRST_SERIAL && serial < END_SERIAL ? serial : NaN;
  };
}

const isLongName = (name: string) => name.length > 4 && !name.endsWith('.');

function partCode({ type, value }: Intl.DateTimeFormatPart): string {
  const letters: Partial<Record<string, string>> = { day: 'd', hour: 'h', minute: 'm', second: 's' };
  const digits = value.replace(/\D/g, '');
  if (type === 'year') return value.length > 2 ? 'yyyy' : 'yy';
  if (type === 'month' && digits) return 'm'.repeat(digits.length) + literal(value.replace(digits, ''));
  if (type === 'month') return isLongName(value) ? 'mmmm' : 'mmm';
  if (type === 'weekday') return isLongName(value) ? 'dddd' : 'ddd';
  if (type === 'fractionalSecond') return '0'.repeat(value.length);
  if (type === 'dayPeriod') return 'AM/PM';
  return letters[type]?.repeat(value.length) ?? (type === 'literal' ? literal(value) : '');
}

/** Excel's code for an Intl format. It has no eras and no zones, and names months in its own language. */
export function dateCode(options: Intl.DateTimeFormatOptions, lang: string): string {
  const format = new Intl.DateTimeFormat(lang, {
    ...options,
    timeZone: 'UTC',
    calendar: 'gregory',
    numberingSystem: 'latn',
  });
  const parts = format.formatToParts(SAMPLE);
  // Parts of a second have to follow a bare point.
  const codes = parts.map((part, i) => (parts[i + 1]?.type === 'fractionalSecond' ? '.' : partCode(part)));
  return codes.join('').trim() || DAY_CODE;
}
