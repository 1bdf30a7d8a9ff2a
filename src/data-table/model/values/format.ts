import { reasonOf } from '../../../core/errors.js';
import type { ColumnModel, Report } from '../types.js';
import { isDayOnly, isoOf } from './dates.js';
import { exactOf } from './exact.js';
import { plainText, type Format, type Key } from './keys.js';
import { numberText, type Notation } from './notation.js';
import type { WrittenNumber } from './written-number.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const countTo = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Each month, each day of a month and so of the week, each hour, and both eras. */
const sampleTimes = () => [
  ...countTo(12).map((month) => Date.UTC(2024, month, 15)),
  ...countTo(33).map((day) => Date.UTC(2023, 11, 31) + day * DAY),
  ...countTo(24).map((hour) => Date.UTC(2024, 0, 15) + hour * HOUR),
  Date.UTC(-1, 0, 15),
];

/** `typedText` shows the values that fit the key's type. Misfits show as given. */
function typed(key: Key, typedText: (number: number, value: unknown) => string) {
  return (value: unknown) => {
    const number = key.toNumber(value);
    return isNaN(number) ? plainText(value) : typedText(number, value);
  };
}

function plainFormat(): Format {
  return Object.assign((value: unknown) => plainText(value), { keepsStrings: true, samples: () => [] });
}

/** Among texts with a decimal comma, the number 1.125 as JavaScript prints it would pass for 1,125. */
function commaFormat(example: WrittenNumber, notation: Notation): Format {
  const text = (value: unknown) =>
    typeof value === 'number' && !isNaN(value) ? numberText(value, example, notation) : plainText(value);
  return Object.assign(text, { keepsStrings: true, samples: () => [text(-1.5)] });
}

function numberFormat(key: Key, options: Intl.NumberFormatOptions, lang: string): Format {
  const { format } = new Intl.NumberFormat(lang, options);
  const text = typed(key, (number, value) => format(exactOf(value, number, key.notation)));
  // These have words that change with the number: "1 foot", "2 feet", "3 million".
  const inflects = options.style === 'unit' || options.currencyDisplay === 'name' || options.notation === 'compact';
  return Object.assign(text, {
    keepsStrings: false,
    samples: () => (inflects ? undefined : [-1.5, 0, 1.5].map(format)),
  });
}

function dateSamples(format: Intl.DateTimeFormat): string[] | undefined {
  const { calendar, timeZoneName, dayPeriod, timeStyle } = format.resolvedOptions();
  const namesZone = timeZoneName !== undefined || timeStyle === 'long' || timeStyle === 'full';
  if (calendar !== 'gregory' || namesZone || dayPeriod) return undefined;
  return sampleTimes().map((time) => format.format(time));
}

function dateFormat(key: Key, options: Intl.DateTimeFormatOptions, lang: string): Format {
  const instant = new Intl.DateTimeFormat(lang, options);
  // A calendar day is the same day everywhere, so it ignores the format's time zone.
  const day = new Intl.DateTimeFormat(lang, { ...options, timeZone: undefined });
  const text = typed(key, (time, value) => (isDayOnly(value) ? day : instant).format(time));
  return Object.assign(text, { keepsStrings: false, samples: () => dateSamples(instant) });
}

function defaultDateFormat(key: Key, lang: string): Format {
  // These are costly to make, and a column of strings never needs them.
  let day: Intl.DateTimeFormat | undefined;
  let instant: Intl.DateTimeFormat | undefined;
  const dayFormat = () => (day ??= new Intl.DateTimeFormat(lang, { dateStyle: 'medium' }));
  const instantFormat = () => (instant ??= new Intl.DateTimeFormat(lang, { dateStyle: 'medium', timeStyle: 'short' }));
  const dateText = typed(key, (time) => (isDayOnly(isoOf(time)) ? dayFormat() : instantFormat()).format(time));
  function samples(): string[] | undefined {
    const days = dateSamples(dayFormat());
    const instants = dateSamples(instantFormat());
    return days && instants && [...days, ...instants];
  }
  const keepsStrings = !key.epoch;
  const text = (value: unknown) => (keepsStrings && typeof value === 'string' ? plainText(value) : dateText(value));
  return Object.assign(text, { keepsStrings, samples });
}

function intlFormat(key: Key, options: ColumnModel['format'], lang: string): Format {
  if (key.type === 'number' && options) return numberFormat(key, options as Intl.NumberFormatOptions, lang);
  const { notation } = key;
  if (notation?.example && notation.mark === ',') return commaFormat(notation.example, notation);
  if (key.type !== 'date') return plainFormat();
  return options ? dateFormat(key, options as Intl.DateTimeFormatOptions, lang) : defaultDateFormat(key, lang);
}

/** Shows a key's values through Intl options. Strings and numbers with no format, and misfits, show as given. */
export function formatOf(
  key: Key,
  options: ColumnModel['format'],
  lang: string,
  owner: string,
  report: Report,
): Format {
  try {
    return intlFormat(key, options, lang);
  } catch (cause) {
    report(`the format of ${owner} cannot be used: ${reasonOf(cause)}. Give it valid Intl options.`, cause);
    return intlFormat(key, undefined, lang);
  }
}
