// Tells values apart as groups and row keys do, where case and accents count.
import { sql } from 'kysely';
import type { DatePeriod, FilterValue } from '../../../data-table/model/types.js';
import type { Schema, Sql } from '../dialects/dialect.js';
import { misfit } from '../dialects/shared.js';
import type { Group } from '../query/read-groups.js';
import type { ListedColumn } from '../settings.js';
import { UTC, type TimeZone } from '../time-zones.js';
import { spanOf } from '../times.js';
import { allOf, isAnyOf } from './operands.js';
import { shownText, subjectOf, valueOf } from './subjects.js';

const MONTHS_IN: Record<DatePeriod, number> = { year: 12, quarter: 3, month: 1, day: 0 };

/** Whether a column's values are told apart by their text. A list's text is that of all its items. */
export function isKnownByText(column: ListedColumn, { rules }: Schema): boolean {
  const { comparer, isArray } = rules.get(column)!;
  return !comparer || !!isArray;
}

/** A column's calendar. Throws where it holds lists, or days that are kept as text. */
export function calendarOf(column: ListedColumn, { rules }: Schema) {
  const { calendar, isArray } = rules.get(column)!;
  if (!calendar || isArray) throw misfit(column, 'the select gives no single date or time');
  return calendar;
}

/** What is equal for two rows exactly if they have the same value. Blank texts are still apart in it. */
export function identityOf(column: ListedColumn, schema: Schema): Sql {
  if (isKnownByText(column, schema)) return schema.text.exact(shownText(column, schema));
  const value = valueOf(column, schema);
  return schema.rules.get(column)!.calendar?.toMillisecond(value) ?? value;
}

/** The column's text, or its value where that is stored as text, which an index can then find. */
function textOrValue(column: ListedColumn, schema: Schema): Sql {
  return schema.rules.get(column)!.isArray ? shownText(column, schema) : valueOf(column, schema);
}

/** A column's value, or null where it is blank. */
export function filledValue(column: ListedColumn, schema: Schema): Sql {
  return isKnownByText(column, schema) ? schema.text.unlessBlank(textOrValue(column, schema)) : valueOf(column, schema);
}

/** Whether a column has one of some values that the handler sent, none of which is blank. */
export function hasValue(column: ListedColumn, values: readonly FilterValue[], zone: TimeZone, schema: Schema): Sql {
  if (!values.length) return sql`false`;
  if (isKnownByText(column, schema)) return schema.text.isExactly(textOrValue(column, schema), values.map(String));
  return subjectOf(column, schema, true).passes((operand) => isAnyOf(operand, values, 'exact', zone));
}

function lastDayOf(period: DatePeriod, firstDay: string): string {
  const day = new Date(firstDay);
  if (period !== 'day') day.setUTCMonth(day.getUTCMonth() + MONTHS_IN[period], 0);
  return day.toISOString().slice(0, 10);
}

export function isInGroup({ column, period, key }: Group, zone: TimeZone, schema: Schema): Sql {
  if (key === null) return sql`${filledValue(column, schema)} is null`;
  const firstDay = period && spanOf(key, UTC, 'reading')?.from.slice(0, 10);
  // An infinite date is in no period, and is a group by itself.
  if (!period || !firstDay) return hasValue(column, [key], zone, schema);
  calendarOf(column, schema);
  const { within } = schema.rules.get(column)!.comparer!;
  const value = valueOf(column, schema);
  return allOf([
    within(value, { side: 'min', value: firstDay }, zone),
    within(value, { side: 'max', value: lastDayOf(period, firstDay) }, zone),
  ]);
}
