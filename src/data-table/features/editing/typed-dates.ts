import type { Column } from '../../model/columns/columns.js';
import type { DateOrder } from '../../model/types.js';
import { isDayOnly, parseDate, type ParsedDate } from '../../model/values/dates.js';
import { isoTime } from '../../model/values/iso-time.js';
import { remembering } from '../../model/values/remembering.js';

const MONTH_FORMATS: readonly Intl.DateTimeFormatOptions[] = [
  { month: 'long', day: 'numeric' },
  { month: 'short', day: 'numeric' },
  { month: 'long' },
  { month: 'short' },
];
/** As in `2024年3月4日` and `2024. 3. 4.` */
const MARKED = /^(\d{4}) ?[\u5e74\ub144.] ?(\d\d?) ?[\u6708\uc6d4.] ?(\d\d?) ?[\u65e5\uc77c.]?(?= |$)/;
/** As in `4. März 2024` and `4 de marzo de 2024`. */
const NAMED = /^(?<day>\d\d?)\.?[ -](?:de )?(?<name>[\p{L}\p{M}]+)\.?[ -](?:de )?(?<year>\d{4})(?<rest>.*)/u;
const DAY_AND_MONTH_FIRST = /^\s*\d\d?[-/.] ?\d\d?[-/.]/;

/** How a language writes a day. */
const habitsOf = remembering((lang: string) => {
  const partsOf = (options: Intl.DateTimeFormatOptions, month: number) =>
    new Intl.DateTimeFormat(lang, { ...options, calendar: 'gregory' }).formatToParts(new Date(2024, month, 15));
  const months = new Map<string, number>();
  for (let month = 0; month < 12; month++) {
    for (const { type, value } of MONTH_FORMATS.flatMap((options) => partsOf(options, month))) {
      if (type === 'month') months.set(value.toLowerCase().replace('.', ''), month + 1);
    }
  }
  const [first] = partsOf({}, 0).filter(({ type }) => type !== 'literal');
  // A language that puts the year first says nothing of a date that has it last.
  const orders: Partial<Record<string, DateOrder>> = { day: 'dmy', month: 'mdy' };
  const digits = [...(9876543210).toLocaleString(lang, { useGrouping: false })].reverse();
  return { months, digits, order: orders[first.type] };
});

/** The order in which a column's dates are typed: as declared, or as its cells show them. Undefined for the language's. */
export function typingOrderOf({ key, model }: Pick<Column, 'key' | 'model'>): DateOrder | undefined {
  const showsAsStored = !model.format && !model.formatter;
  return model.dateOrder || showsAsStored ? key.dateOrder : undefined;
}

/** Whether a date input, which follows the browser's language, would swap the day and the month of a cell's text. */
export function isSwappedByInput(shown: string, lang: string, order: DateOrder | undefined): boolean {
  if (!DAY_AND_MONTH_FIRST.test(shown)) return false;
  const ofBrowser = new Intl.DateTimeFormat().resolvedOptions().locale;
  return (order ?? habitsOf(lang).order) !== habitsOf(ofBrowser).order;
}

/** Reads a date in ISO form, in English, or as the language writes it. The column's `order` wins over the language's. */
export function readTypedDate(typed: string, lang: string, order: DateOrder | undefined): ParsedDate | undefined {
  const time = isoTime(typed);
  if (!isNaN(time)) return { time, dayOnly: isDayOnly(typed) };
  const habits = habitsOf(lang);
  let text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Nd}/gu, (digit) => (habits.digits.includes(digit) ? `${habits.digits.indexOf(digit)}` : digit))
    .trim()
    .replace(MARKED, '$1-$2-$3');
  const { day, name, year, rest } = NAMED.exec(text)?.groups ?? {};
  const month = name && habits.months.get(name.toLowerCase());
  if (month) text = `${year}-${month}-${day}${rest}`;
  const date = parseDate(text, order ?? habits.order) ?? parseDate(text);
  return date === 'ambiguous' ? undefined : date;
}
