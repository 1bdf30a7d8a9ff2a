import type { Column } from '../columns/columns.js';
import type { GroupLevel } from '../layout/rules.js';
import { aggregateOf, type AggregateChoices } from '../totals/totaller.js';
import type { DatePeriod, Report, SortEntry } from '../types.js';
import type { Key } from '../values/keys.js';
import { sentType } from './query.js';
import type { Source } from './source.js';
import type { QueryAggregate, QueryGrouping, QueryGroupLevel, QuerySort, ViewQuery } from './wire.js';

/** One level of the groups that a source works out. */
export interface PlannedLevel {
  /** The name of the column that makes them. */
  column: string;
  key: Key;
  by: QueryGroupLevel;
  order: Pick<QueryGrouping, 'direction' | 'orderBy'>;
}

/** All that a lazy view asks its source by. */
export interface ViewPlan {
  source: Source;
  /** Its sort is that of the rows inside a group. */
  query: ViewQuery;
  /** Outermost first; empty for rows with no groups. */
  levels: readonly PlannedLevel[];
  /** The totals of each group. */
  aggregates: Record<string, QueryAggregate>;
  /** Equal for plans whose source, filters and search are, whatever their order and groups. */
  matchId: string;
  /** Goes up with each `refresh()`. */
  revision: number;
}

/** The query for rows as one list, which keeps together the groups of the levels from this one in. */
export function queryInOrder({ query, levels }: ViewPlan, fromLevel = 0): ViewQuery {
  const groupSorts = levels.slice(fromLevel).map(({ column, by: { field, type }, order }): QuerySort => {
    return { column, field, type, direction: order.orderBy ? 'asc' : order.direction };
  });
  return { ...query, sort: [...groupSorts, ...query.sort] };
}

/** The columns' totals, for a source to work out. Those that it cannot are reported and left out. */
export function aggregatesFor(
  columns: readonly Column[],
  choices: AggregateChoices,
  source: Source,
  report: Report,
): Record<string, QueryAggregate> {
  const entries = columns.flatMap((column): [string, QueryAggregate][] => {
    const { name, owner, key } = column;
    const aggregate = aggregateOf(column, choices, report);
    if (!aggregate) return [];
    if (typeof aggregate === 'function' || typeof key.source !== 'string') {
      report(`a lazy table cannot total ${owner} by a function, or without a field. Name a field and an aggregate.`);
    } else if (source.lacks('totals')) {
      report(`a lazy table cannot total ${owner}: its source does not offer "totals". Have it, or set footerText.`);
    } else if (source.offers('totals')) return [[name, { field: key.source, type: sentType(key), aggregate }]];
    return [];
  });
  return Object.fromEntries(entries);
}

/** Whether a column's groups can be named to a source. */
export function hasGroupField({ key, sortKey, model }: Column): boolean {
  const needsPage = typeof model.groupKey === 'function' || (model.groupKey && key.epoch);
  return !needsPage && typeof (key.source || sortKey.source) === 'string';
}

/** The levels that columns make. Each is in the order of the first sort that is by its column, or by a total. */
export function levelsFor(
  levels: readonly GroupLevel[],
  sort: readonly SortEntry[],
  aggregates: Record<string, QueryAggregate>,
): PlannedLevel[] {
  return levels.flatMap(({ key, column }) => {
    if (!column) return [];
    const { name, model } = column;
    const by: QueryGroupLevel = { field: key.source as string, type: sentType(key) };
    const isByPeriod = key !== column.key && key !== column.sortKey;
    if (isByPeriod) by.period = model.groupKey as DatePeriod;
    const entry = sort.find((each) => each.column === name || Object.hasOwn(aggregates, each.column));
    const order: PlannedLevel['order'] = { direction: entry?.direction ?? 'asc' };
    if (entry && entry.column !== name) order.orderBy = entry.column;
    return { column: name, key, by, order };
  });
}
