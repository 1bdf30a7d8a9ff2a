// Answers a query for groups.
import { sql } from 'kysely';
import type { GroupsReply } from '../../../data-table/model/lazy/wire.js';
import type { Result, Sql } from '../dialects/dialect.js';
import { calendarOf, identityOf, isKnownByText } from '../filters/identity.js';
import { valueOf } from '../filters/subjects.js';
import type { GroupLevel } from '../query/read-groups.js';
import type { CheckedQuery } from '../query/read-query.js';
import { orderBy, type OrderTerm } from '../rows/order.js';
import type { View } from '../view.js';
import { Summary } from './summary.js';
import { asSent, withBlanksMerged, type Merged } from './tallies.js';

/** Groups both steps by a level's key, and gives the key's name in the second. */
function addKey({ column, period }: GroupLevel, { tallies, merged }: Summary, { schema, timeZone }: View): Merged {
  if (period) {
    const day = calendarOf(column, schema).dayOf(valueOf(column, schema), timeZone);
    const tallied = tallies.group(schema.firstDayOf?.(day, period) ?? day);
    return { value: merged.group(schema.periodStart(tallied, period)) };
  }
  const value = merged.group(withBlanksMerged(tallies.group(identityOf(column, schema)), column, schema));
  if (isKnownByText(column, schema)) return { value, sent: schema.text.fromExact };
  const { sent, received } = schema.rules.get(column)!;
  return { value, sent, received };
}

/** What orders the groups as a sort by their column would, with no ties. */
function keyOrder({ column, period }: GroupLevel, key: Sql, { tallies, merged }: Summary, { schema }: View): Sql[] {
  if (period) return [key];
  const { sortsByLetters, isArray } = schema.rules.get(column)!;
  const isText = isKnownByText(column, schema);
  const order = isText ? [schema.text.collated(key), key] : [key];
  if (column.sort || (isText && !sortsByLetters && !isArray)) {
    const ownOrder = tallies.group(column.sort ? sql`(${column.sort})` : valueOf(column, schema));
    order.unshift(sql`(case when ${key} is not null then ${merged.add(schema.least(ownOrder))} end)`);
  }
  return order;
}

export async function answerGroups(view: View, query: CheckedQuery<'groups'>): Promise<GroupsReply> {
  const { grouping, offset, limit } = query;
  const summary = new Summary(view, query.totals);
  const key = addKey(grouping, summary, view);
  const keyOf = summary.reply.send(key.value, key);
  const groupCountOf = summary.reply.sendCount(sql`acegroups`);

  const total = grouping.orderBy && summary.totals.get(grouping.orderBy);
  const descending = grouping.descending && !total;
  const terms = keyOrder(grouping, key.value, summary, view).map((value): OrderTerm => ({
    value,
    descending,
    nullable: true,
  }));
  if (total) terms.unshift({ value: total, descending: grouping.descending, nullable: true });

  const order = orderBy(terms, view.schema);
  const page = sql`select *, count(*) over () as acegroups from ${summary.rows} ${order} limit ${limit} offset ${offset}`;
  const results = await view.run(sql<Result>`select ${summary.reply.sql} from (${page}) as page ${order}`);
  const groups = results.map((result) => ({
    key: asSent(keyOf(result)),
    count: summary.countOf(result),
    totals: summary.totalsOf(result),
  }));
  if (results.length) return { groups, total: groupCountOf(results[0]) };
  return offset || !limit ? { groups } : { groups, total: 0 };
}
