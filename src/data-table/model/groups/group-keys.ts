import { oneOf } from '../../../core/choice.js';
import { typedKey, type Column, type Surroundings } from '../columns/columns.js';
import type { Task } from '../tasks.js';
import type { DatePeriod } from '../types.js';
import { plainText, type Key } from '../values/keys.js';

const PERIODS = [undefined, 'year', 'quarter', 'month', 'day'] as const;
const DAY_MS = 86_400_000;

/** When the local year, quarter, month or day that holds a time begins. */
function startOf(period: DatePeriod, time: number): number {
  const date = new Date(time);
  const month = date.getMonth();
  const firstMonth = { year: 0, quarter: month - (month % 3), month, day: month }[period];
  date.setMonth(firstMonth, period === 'day' ? date.getDate() : 1);
  return date.setHours(0, 0, 0, 0);
}

/** Like `startOf`, but asks the calendar only twice for each UTC day, since that is slow. */
function startFinder(period: DatePeriod): (time: number) => number {
  const days = new Map<number, { early: number; late: number }>();
  return (time) => {
    if (Number.isNaN(time)) return NaN;
    const day = Math.floor(time / DAY_MS);
    let starts = days.get(day);
    if (!starts) {
      starts = { early: startOf(period, day * DAY_MS), late: startOf(period, (day + 1) * DAY_MS - 1) };
      days.set(day, starts);
    }
    if (time >= starts.late) return starts.late;
    // Where clocks change, three local days can touch one UTC day.
    return period === 'day' && starts.late - starts.early > DAY_MS * 1.5 ? startOf(period, time) : starts.early;
  };
}

function periodNamer(period: DatePeriod, lang: string): (time: number) => string {
  const year = { year: 'numeric' } as const;
  const options = { year, quarter: year, month: { ...year, month: 'long' }, day: { dateStyle: 'medium' } } as const;
  const { format } = new Intl.DateTimeFormat(lang, options[period]);
  return period === 'quarter' ? (time) => `${format(time)} Q${new Date(time).getMonth() / 3 + 1}` : format;
}

function periodKey(key: Key, period: DatePeriod, lang: string): Key {
  const findStart = startFinder(period);
  const nameOf = periodNamer(period, lang);
  const toNumber = (value: unknown) => findStart(key.toNumber(value));
  const text = (row: object) => {
    const start = toNumber(key.read(row));
    return Number.isNaN(start) ? plainText(key.read(row)) : nameOf(start);
  };
  return { id: `${period} of ${key.id}`, source: key.source, type: 'date', read: key.read, toNumber, text };
}

/** Whether a column has anything to group rows by. */
export function isGroupable({ key, sortKey, model }: Column): boolean {
  return !!(key.source || sortKey.source || typeof model.groupKey === 'function');
}

/** What a column's groups are: its values, or what its `groupKey` makes of them. */
export function* groupKeyOf(column: Column, surroundings: Surroundings): Task<Key> {
  const { model, owner } = column;
  const { lang, report } = surroundings;
  if (typeof model.groupKey === 'function') return yield* typedKey(model.groupKey, {}, owner, surroundings);
  const key = column.key.source ? column.key : column.sortKey;
  const period = oneOf(report, `${owner}: group-key`, model.groupKey, PERIODS);
  if (!period) return key;
  if (key.type === 'date') return periodKey(key, period, lang);
  if (surroundings.store.size) report(`${owner} cannot be grouped by ${period}. Give it type="date".`);
  return key;
}
