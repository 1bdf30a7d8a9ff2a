import { reasonOf } from '../../../core/errors.js';
import { isDayOnly, isoOf } from './dates.js';
import { plainText, type Key } from './keys.js';
import type { ColumnModel, Report } from '../types.js';

type Format = (value: unknown) => string;

function intlFormat(key: Key, options: ColumnModel['format'], lang: string): Format {
  const formatted = (text: (number: number, value: unknown) => string) => (value: unknown) => {
    const number = key.toNumber(value);
    return isNaN(number) ? plainText(value) : text(number, value);
  };
  if (key.type === 'number' && options) {
    const { format } = new Intl.NumberFormat(lang, options as Intl.NumberFormatOptions);
    return formatted((number, value) => format(typeof value === 'bigint' ? value : number));
  }
  if (key.type !== 'date') return plainText;
  if (!options) {
    const text = (time: number) =>
      new Date(time).toLocaleString(lang, {
        dateStyle: 'medium',
        timeStyle: isDayOnly(isoOf(time)) ? undefined : 'short',
      });
    return (value) => (typeof value === 'string' ? plainText : formatted(text))(value);
  }
  const instant = new Intl.DateTimeFormat(lang, options as Intl.DateTimeFormatOptions);
  // A calendar day is the same day everywhere, so it ignores the format's time zone.
  const day = new Intl.DateTimeFormat(lang, { ...options, timeZone: undefined });
  return formatted((time, value) => (isDayOnly(value) ? day : instant).format(time));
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
