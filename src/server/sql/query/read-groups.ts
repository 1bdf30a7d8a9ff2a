// Checks what a query says of groups and totals.
import type { AggregateName, DatePeriod, FilterValue } from '../../../data-table/model/types.js';
import { NOT_FINITE, TIMES, VALUE_KINDS } from '../filters/value-kinds.js';
import type { ListedColumn, Settings } from '../settings.js';
import { listedColumn } from './conditions.js';
import { filterValueOf, listOf, objectOf, quote, refuse, wordOf, type Members } from './members.js';

const MAX_LEVELS = 32;
const MAX_TOTALS = 200;
const PERIODS = ['year', 'quarter', 'month', 'day'] as const;
const AGGREGATES = ['sum', 'avg', 'min', 'max', 'count', 'distinct'] as const;

/** What the groups of one level are made from. */
export interface GroupLevel {
  column: ListedColumn;
  period?: DatePeriod;
}

/** One group. The key of the blanks is null. */
export interface Group extends GroupLevel {
  key: FilterValue;
}

export interface Grouping extends GroupLevel {
  descending: boolean;
  /** Without it, the keys order the groups. */
  orderBy?: Total;
}

export interface Total {
  /** Its name in the reply. */
  name: string;
  column: ListedColumn;
  aggregate: AggregateName;
}

const holdsTimes = ({ type }: ListedColumn) => VALUE_KINDS[type] === TIMES;

function levelOf(level: Members, where: string, settings: Settings): GroupLevel {
  const column = listedColumn(level.field, where, settings);
  const name = quote(column.field);
  // Groups are ordered by the column, and their rows are found by it.
  if (column.sortable === false || column.filterable === false)
    refuse(`Column ${name} cannot be grouped. Use another.`);
  if ((level.period ?? undefined) === undefined) return { column };
  const period = wordOf(level.period, `The period of ${where}`, PERIODS);
  return holdsTimes(column) ? { column, period } : refuse(`Column ${name} has no ${period}s: it is ${column.type}.`);
}

/** A value that the handler sent for a column, and that has come back. Null for a blank. */
export function sentValueOf(given: unknown, { type }: ListedColumn, what: string): FilterValue {
  const value = filterValueOf(given, what, Infinity);
  const kind = VALUE_KINDS[type];
  if (value === null || !kind || kind.fits(value) || NOT_FINITE.includes(String(value).toLowerCase())) return value;
  return refuse(`${what} is ${quote(value)}. Send ${kind.expected}.`);
}

export function groupPathOf(given: unknown, settings: Settings): Group[] {
  return listOf(given, 'within', MAX_LEVELS).map((entry) => {
    const group = objectOf(entry, 'An entry of within');
    const level = levelOf(group, 'within', settings);
    const what = `The key of the group of ${quote(level.column.field)}`;
    if (group.key === undefined) refuse(`${what} is missing. Send null for the blanks.`);
    return { ...level, key: sentValueOf(group.key, level.column, what) };
  });
}

function totalOf(name: string, given: unknown, settings: Settings): Total {
  const owner = `total ${quote(name)}`;
  const total = objectOf(given, `The ${owner}`);
  const column = listedColumn(total.field, owner, settings);
  const aggregate = wordOf(total.aggregate, `The aggregate of ${owner}`, AGGREGATES);
  const isCount = aggregate === 'count' || aggregate === 'distinct';
  const isExtreme = aggregate === 'min' || aggregate === 'max';
  const fits = column.type === 'number' || (isCount && column.type !== 'json') || (isExtreme && holdsTimes(column));
  if (!fits) refuse(`Column ${quote(column.field)} has no ${aggregate}: it is ${column.type}. Use another total.`);
  return { name, column, aggregate };
}

export function totalsOf(given: unknown, settings: Settings): Total[] {
  const entries = Object.entries(objectOf(given ?? {}, 'aggregates'));
  listOf(entries, 'aggregates', MAX_TOTALS);
  return entries.map(([name, total]) => totalOf(name, total, settings));
}

export function groupingOf(given: unknown, totals: readonly Total[], settings: Settings): Grouping {
  const grouping = objectOf(given, 'groupBy');
  const level = levelOf(grouping, 'groupBy', settings);
  const descending = wordOf(grouping.direction ?? 'asc', 'The direction of groupBy', ['asc', 'desc']) === 'desc';
  if ((grouping.orderBy ?? undefined) === undefined) return { ...level, descending };
  const orderBy =
    totals.find(({ name }) => name === grouping.orderBy) ??
    refuse(`The orderBy of groupBy is ${quote(grouping.orderBy)}. Name one of aggregates.`);
  return { ...level, descending, orderBy };
}
