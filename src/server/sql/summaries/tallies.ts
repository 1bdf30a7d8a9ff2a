// Totals are made in two steps. The first passes over the rows and tallies them by plain values, which is quick, and
// which a shard can do by itself. The second merges those few tallies, and does all that is costly.
import { sql } from 'kysely';
import type { FilterValue } from '../../../data-table/model/types.js';
import type { Schema, Sql, TypeRules } from '../dialects/dialect.js';
import { misfit } from '../dialects/shared.js';
import { calendarOf, filledValue, identityOf, isKnownByText } from '../filters/identity.js';
import { valueOf } from '../filters/subjects.js';
import type { Total } from '../query/read-groups.js';
import { SelectList } from '../select-list.js';
import type { ListedColumn } from '../settings.js';
import type { View } from '../view.js';

/** Below this, a double has the hundredths of an average. */
const PRECISE_MEAN = 1e13;

/** A value of the second step, and how it is sent. */
export interface Merged extends Partial<Pick<TypeRules, 'sent' | 'received'>> {
  value: Sql;
}

/** The list of a first step. PostgreSQL leaves a `group by` to its shards only if it has the partition key. */
export function tallyList({ settings }: View): SelectList {
  const list = new SelectList('acetally');
  if (settings.partitionKey) list.group(sql.id('source', settings.partitionKey));
  return list;
}

/** An `identityOf` in which all blanks are null. */
export function withBlanksMerged(identity: Sql, column: ListedColumn, schema: Schema): Sql {
  return isKnownByText(column, schema) ? schema.text.exact(schema.text.unlessBlank(identity)) : identity;
}

/** An average has digits without end, and the table would show all those of a string. */
function shortMean(mean: unknown): unknown {
  return Math.abs(Number(mean)) < PRECISE_MEAN ? Number(mean) : mean;
}

function mergedNumber({ column, aggregate }: Total, tallies: SelectList, schema: Schema): Merged {
  const { arithmetic, isArray, sent, received } = schema.rules.get(column)!;
  if (!arithmetic || isArray) throw misfit(column, `the select gives a list, which has no ${aggregate}`);
  const summand = arithmetic.summand(valueOf(column, schema));
  const sum = sql`sum(${tallies.add(sql`sum(${summand})`)})`;
  const checked = (total: Sql) => arithmetic.checked?.(total, sql`max(${tallies.add(sql`max(${summand})`)})`) ?? total;
  if (aggregate === 'sum') return { value: checked(sum), sent, received };
  const count = sql`nullif(sum(${tallies.add(sql`count(${summand})`)}), 0)`;
  return { value: checked(arithmetic.mean(sum, count)), sent, received: (mean) => shortMean(received?.(mean) ?? mean) };
}

export const isExtreme = ({ aggregate }: Total): boolean => aggregate === 'min' || aggregate === 'max';

/** A `min` or a `max`, of the rows themselves. */
export function extremeOf({ column, aggregate }: Total, schema: Schema): Merged {
  const { isArray, sent, received } = schema.rules.get(column)!;
  if (isArray) throw misfit(column, `the select gives a list, which has no ${aggregate}`);
  if (column.type !== 'number') calendarOf(column, schema);
  return { value: sql`${extremeFunction(aggregate)}(${valueOf(column, schema)})`, sent, received };
}

const extremeFunction = (aggregate: Total['aggregate']) => (aggregate === 'min' ? sql`min` : sql`max`);

function mergedExtreme(total: Total, tallies: SelectList, schema: Schema): Merged {
  const extreme = extremeOf(total, schema);
  return { ...extreme, value: sql`${extremeFunction(total.aggregate)}(${tallies.add(extreme.value)})` };
}

/** Has the first step tally by a total's column, and gives each tally's value, which is null for a blank. */
export function distinctValue({ column }: Total, tallies: SelectList, schema: Schema): Sql {
  return withBlanksMerged(tallies.group(identityOf(column, schema)), column, schema);
}

/** Adds what a total needs to the first step, and gives the total as the second step works it out. */
export function mergedTotal(total: Total, tallies: SelectList, schema: Schema): Merged {
  const { column, aggregate } = total;
  if (aggregate === 'sum' || aggregate === 'avg') return mergedNumber(total, tallies, schema);
  if (isExtreme(total)) return mergedExtreme(total, tallies, schema);
  if (aggregate === 'count') {
    const count = tallies.add(sql`count(${filledValue(column, schema)})`);
    return { value: sql`coalesce(sum(${count}), 0)`, received: Number };
  }
  return { value: sql`count(distinct ${distinctValue(total, tallies, schema)})`, received: Number };
}

/** Every column but one of JSON is sent as a string, a number, a boolean or null. */
export const asSent = (value: unknown) => value as FilterValue;
