// Writes a cell as a column's `format` shows it in the viewer's browser.
import { digitsOf } from '../filters/value-kinds.js';
import { UTC, type TimeZone } from '../time-zones.js';
import { spanOf } from '../times.js';

/** Gives undefined for a value that is not of the format's type. */
export type CellFormat = (value: string | number) => string | undefined;

function numberFormat(options: Intl.NumberFormatOptions, locale: string): CellFormat {
  const { format } = new Intl.NumberFormat(locale, options);
  return (value) => {
    // Intl keeps every digit of a string.
    const digits = digitsOf(value) as `${number}` | undefined;
    return digits && format(digits);
  };
}

function dateFormat(options: Intl.DateTimeFormatOptions, locale: string, zone: TimeZone): CellFormat {
  const inUtc = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
  const timeZone = options.timeZone ?? zone.name;
  const inZone = timeZone && new Intl.DateTimeFormat(locale, { ...options, timeZone });
  return (value) => {
    // A calendar day is the same day everywhere.
    const isDay = !String(value).includes(':');
    const span = spanOf(value, isDay ? UTC : zone, 'instant');
    if (!span) return undefined;
    const time = Date.parse(span.from);
    if (isDay) return inUtc.format(time);
    return inZone ? inZone.format(time) : inUtc.format(time + zone.offsetAt(time));
  };
}

/** `type` is the table's. Throws what `Intl` throws for options or a locale that it does not take. */
export function cellFormatOf(type: unknown, options: object, locale: string, zone: TimeZone): CellFormat | undefined {
  if (type === 'number') return numberFormat(options, locale);
  return type === 'date' ? dateFormat(options, locale, zone) : undefined;
}
