const MINUTE = 60_000;
const DAY = 86_400_000;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const LEAP_DAYS_BEFORE_1970 = 477;
const DATE_LENGTH = 'YYYY-MM-DD'.length;
const MINUTES_END = 'YYYY-MM-DDThh:mm'.length;
/** Stands for a character that is no digit. It is so large that any number with it in is out of range. */
const NO_DIGIT = 100_000;

function digitAt(text: string, at: number): number {
  const digit = at < text.length ? text.charCodeAt(at) - 48 : NO_DIGIT;
  return digit >= 0 && digit <= 9 ? digit : NO_DIGIT;
}

const twoDigitsAt = (text: string, at: number) => digitAt(text, at) * 10 + digitAt(text, at + 1);

const isLeapYear = (year: number) => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

function isDay(year: number, month: number, day: number): boolean {
  // The Date constructor takes the years before 100 for the 1900s.
  if (year < 100 || year > 9999 || month < 1 || month > 12 || day < 1) return false;
  return day <= DAYS_IN_MONTH[month - 1] || (month === 2 && day === 29 && isLeapYear(year));
}

function daysSince1970(year: number, month: number, day: number): number {
  const lastFebruary = month > 2 ? year : year - 1;
  const leapDays = Math.floor(lastFebruary / 4) - Math.floor(lastFebruary / 100) + Math.floor(lastFebruary / 400);
  return (year - 1970) * 365 + leapDays - LEAP_DAYS_BEFORE_1970 + DAYS_BEFORE_MONTH[month - 1] + day - 1;
}

/** The minutes by which the `Z` or `+hh:mm` that ends a text is ahead of UTC, or NaN for anything else. */
function offsetAt(text: string, at: number): number {
  const sign = text[at];
  if (sign === 'Z') return at + 1 === text.length ? 0 : NaN;
  if ((sign !== '+' && sign !== '-') || at + 6 !== text.length || text[at + 3] !== ':') return NaN;
  const hours = twoDigitsAt(text, at + 1);
  const minutes = twoDigitsAt(text, at + 4);
  if (hours > 23 || minutes > 59) return NaN;
  return (sign === '+' ? 1 : -1) * (hours * 60 + minutes);
}

/**
 * The time of a date as servers write it, such as `2024-03-10` or `2024-03-10T14:30:00.000Z`, read from its character
 * codes. It is what `parseWritten` gives, many times faster. NaN says only that the text has to go there.
 */
export function isoTime(text: string): number {
  const { length } = text;
  if (length < DATE_LENGTH || text[4] !== '-' || text[7] !== '-') return NaN;
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  if (!isDay(year, month, day)) return NaN;
  if (length === DATE_LENGTH) return new Date(year, month - 1, day).getTime();

  if (length < MINUTES_END || (text[10] !== 'T' && text[10] !== ' ') || text[13] !== ':') return NaN;
  const hour = twoDigitsAt(text, 11);
  const minute = twoDigitsAt(text, 14);
  let second = 0;
  let millisecond = 0;
  let at = MINUTES_END;
  if (at < length && text[at] === ':') {
    second = twoDigitsAt(text, at + 1);
    at += 3;
    if (digitAt(text, at + 1) !== NO_DIGIT && text[at] === '.') {
      at++;
      // What is finer than a millisecond is cut off.
      for (let worth = 100; digitAt(text, at) !== NO_DIGIT; worth = Math.floor(worth / 10)) {
        millisecond += digitAt(text, at++) * worth;
      }
    }
  }
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  if (at === length) return new Date(year, month - 1, day, hour, minute, second, millisecond).getTime();
  const minutes = hour * 60 + minute - offsetAt(text, at);
  return daysSince1970(year, month, day) * DAY + minutes * MINUTE + second * 1000 + millisecond;
}
