import type { Column } from '../columns/columns.js';
import { activeFilter, filterOf, modeOf, searchKeys } from '../filter/filter.js';
import { withInclusiveEnds } from '../filter/range-ends.js';
import type { Key } from '../values/keys.js';
import { endOfDay, isDayOnly } from '../values/dates.js';
import type { SortStep } from '../sort/sort.js';
import type { Filter, Filters, FilterValue, Report, ValueType } from '../types.js';
import type { QueryFilter, QuerySort, QuerySubject, ViewQuery } from './wire.js';

export type { DataSource, QueryFilter, QuerySort, TablePage, TableQuery, ViewQuery } from './wire.js';

function fieldsOf({ source }: Key): string[] {
  if (Array.isArray(source)) return source.flatMap((segment) => ('field' in segment ? segment.field : []));
  return typeof source === 'string' ? [source] : [];
}

/** A date that is counted from the epoch is a number to the server that holds it. */
export function sentType({ type, epoch }: Key): ValueType {
  return epoch ? 'number' : type;
}

/** A filter on such a date, with its range and its values as counts. */
function withCounts({ epoch, toNumber }: Key, filter: Filter): Filter {
  if (!epoch) return filter;
  const countOf = (value: FilterValue, isMax = false) => {
    const time = toNumber(value);
    if (isNaN(time)) return value;
    return (isMax && isDayOnly(value) ? endOfDay(time) : time) / (epoch === 's' ? 1000 : 1);
  };
  const { min, max, values } = filter;
  return {
    ...filter,
    ...(min !== undefined && { min: countOf(min) }),
    ...(max !== undefined && { max: countOf(max, true) }),
    ...(values && { values: values.map((value) => countOf(value)) }),
  };
}

/** What a column's filter reads, for a server. Undefined where that takes a function. */
export function subjectOf({ model, filterKeys }: Column): QuerySubject | undefined {
  if (model.filterFunction || filterKeys.some((key) => !fieldsOf(key).length)) return undefined;
  const { source } = filterKeys[0];
  const type = sentType(filterKeys[0]);
  return Array.isArray(source) ? { type, parts: source } : { type, fields: filterKeys.flatMap(fieldsOf) };
}

/** Describes a view for a server. A function cannot be sent, so a sort or filter that needs one is reported and left out. */
export function queryFor(
  steps: readonly SortStep[],
  filters: Filters,
  columns: readonly Column[],
  filterValue: string,
  visible: readonly Column[],
  report: Report,
): ViewQuery {
  const refuse = (owner: string, verb: string) => {
    report(`${owner} has no field to ${verb} by, and a function cannot be sent. Name a field.`);
    return [];
  };
  const sort = steps.flatMap(({ name, owner, key, descending, comparer }): QuerySort[] => {
    if (comparer || !fieldsOf(key).length) return refuse(owner, 'sort');
    return fieldsOf(key).map((field) => ({
      column: name,
      direction: descending ? 'desc' : 'asc',
      field,
      type: sentType(key),
    }));
  });
  const entries = columns.flatMap((column): [string, QueryFilter][] => {
    const { name, owner, filterKeys } = column;
    const filter = activeFilter(filterOf(filters, name));
    if (!filter) return [];
    const subject = subjectOf(column);
    if (!subject) return refuse(owner, 'filter');
    const inclusive = withInclusiveEnds(filterKeys[0], filter);
    if (inclusive.minExclusive || inclusive.maxExclusive) {
      report(`the range of ${owner} is sent with its ends included: only a number or a date can be left out.`);
    }
    const sent = activeFilter({ ...withCounts(filterKeys[0], inclusive), minExclusive: false, maxExclusive: false });
    return [[name, { ...sent, matchMode: modeOf(column, filter), ...subject }]];
  });
  return {
    sort,
    filters: Object.fromEntries(entries),
    filterValue,
    searchFields: [...new Set(searchKeys(visible).flatMap(fieldsOf))],
  };
}

/** Tells a server where the user's days begin. */
export function viewerZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}
