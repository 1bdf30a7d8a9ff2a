// Writes a new value the way the old one was written, so that an edit changes what a cell says and not how.
import { isoOf, localIso, parseDate, type ParsedDate } from '../../model/values/dates.js';
import type { DateOrder } from '../../model/types.js';

const BOOLEAN_WORDS = [
  { false: 'false', true: 'true' },
  { false: 'no', true: 'yes' },
  { false: '0', true: '1' },
];

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** A word in the case of another: `NO` for `YES`, `No` for `Yes`. */
function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase();
  const first = model[0] === model[0].toUpperCase() ? word[0].toUpperCase() : word[0].toLowerCase();
  return first + word.slice(1);
}

export function booleanLike(old: unknown, value: boolean): unknown {
  if (typeof old === 'number') return Number(value);
  if (typeof old === 'bigint') return BigInt(value);
  if (typeof old !== 'string') return value;
  const word = old.trim();
  const words = BOOLEAN_WORDS.find((pair) => Object.values(pair).includes(word.toLowerCase()));
  return words ? inCaseOf(word, words[`${value}`]) : value;
}

/** `typed` is the text that gave `value`, whose digits a double may not hold. */
export function numberLike(old: unknown, value: number, typed: string): unknown {
  const digits = typed.trim().replace(',', '.');
  const isExact = /^-?\d+(\.\d+)?$/.test(digits) && Number(digits) === value;
  if (typeof old === 'bigint' && Number.isInteger(value))
    return isExact && !digits.includes('.') ? BigInt(digits) : BigInt(value);
  if (typeof old !== 'string') return value;
  const [whole, fraction = ''] = (isExact ? digits.replace(/^(-?)0+(?=\d)/, '$1') : String(value)).split('.');
  const decimals = /\.(\d+)\s*$/.exec(old)?.[1].length ?? 0;
  const padded = whole.includes('e') || fraction.includes('e') ? fraction : fraction.padEnd(decimals, '0');
  return padded ? `${whole}.${padded}` : whole;
}

/** The spellings that a day might have in the pattern of an old one, such as `25/12/2024` or `Jun 12 1998`. */
function daysLike(old: string, date: Date): string[] {
  const named = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i.exec(old)?.[0];
  const isPadded = named ? /(?<!\d)0\d(?!\d)/.test(old) : !/(?<!\d)\d(?!\d)/.test(old);
  const write = (part: number) => String(part).padStart(isPadded ? 2 : 1, '0');
  const fill = (text: string, parts: number[]) =>
    text.replace(/\d+/g, (digits) => (digits.length === 4 ? String(date.getFullYear()) : write(parts.shift() ?? 0)));
  const day = date.getDate();
  const month = date.getMonth() + 1;
  if (!named) {
    const orders = [fill(old, [month, day]), fill(old, [day, month])];
    return Number(/^\d\d?(?!\d)/.exec(old)) > 12 ? orders.reverse() : orders;
  }
  const name = inCaseOf(named, named.length > 3 ? MONTHS[month - 1] : MONTHS[month - 1].slice(0, 3));
  // A weekday before the date would no longer be true.
  const withoutWeekday = old.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '');
  return [fill(withoutWeekday.replace(named, name), [day])];
}

/** Texts that may say a time in the pattern of an old one. The caller checks that they read back as that time. */
function timesLike(old: string, { time, dayOnly }: ParsedDate): string[] {
  const zone = /(?<=:\d\d(?:[.,]\d+)?) ?(?:Z|([+-])(\d\d):?(\d\d)?)$/i.exec(old);
  if (zone) {
    const [suffix, sign, hours = 0, minutes = 0] = zone;
    const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
    const clock = new Date(time + offset).toISOString().slice(0, /:\d\d[.,]\d/.test(old) ? 23 : 19);
    return /^\d{4}-/.test(old) ? [clock.replace('T', old[10]) + suffix] : [];
  }
  const [, day, separator, oldClock = ''] = /^(.*?)(?:(T|,? +)(\d\d?:\d\d.*))?$/.exec(old)!;
  const clock = localIso(time).slice(11, oldClock.split(':').length > 2 || time % 60_000 ? 19 : 16);
  const rest = dayOnly && !oldClock ? '' : (separator ?? ' ') + clock;
  return daysLike(day, new Date(time)).map((text) => text + rest);
}

export function dateLike(old: unknown, date: ParsedDate, order: DateOrder | undefined): unknown {
  if (old instanceof Date) return new Date(date.time);
  if (typeof old === 'number') return date.time;
  // With no order declared, `03/04/2024` could not be read again, so such a day is written in ISO form.
  const readsBack = (text: string) => (parseDate(text, order) as ParsedDate | undefined)?.time === date.time;
  const like = typeof old === 'string' && timesLike(old.trim(), date).find(readsBack);
  return like || (date.dayOnly ? isoOf(date.time) : localIso(date.time));
}
