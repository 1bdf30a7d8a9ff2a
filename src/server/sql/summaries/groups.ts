// Answers a query for groups, or for the totals of a whole view.
import { sql } from 'kysely';
import type { GroupsReply, ReplyTotals, TotalsReply } from '../../../data-table/model/lazy/wire.js';
import type { Result, Sql } from '../dialects/dialect.js';
import { calendarOf, identityOf, isKnownByText } from '../filters/identity.js';
import { valueOf } from '../filters/subjects.js';
import type { GroupLevel, Total } from '../query/read-groups.js';
import type { CheckedQuery } from '../query/read-query.js';
import { orderBy, type OrderTerm } from '../rows/order.js';
import { SelectList, type Reader } from '../select-list.js';
import type { View } from '../view.js';
import { asSent, mergedTotal, tallyList, withBlanksMerged, type Merged } from './tallies.js';

/** The two steps of `tallies.ts`, and the list that converts the merged values for the reply. */
class Summary {
  readonly tallies: SelectList;
  readonly merged = new SelectList('acemerged');
  readonly reply = new SelectList('ace');
  readonly countOf: Reader<number>;
  readonly totalsOf: Reader<ReplyTotals>;
  /** The name of each total in `merged`. */
  readonly totals = new Map<Total, Sql>();
  #view: View;

  constructor(view: View, totals: readonly Total[]) {
    this.#view = view;
    this.tallies = tallyList(view);
    this.countOf = this.reply.sendCount(this.merged.add(sql`sum(${this.tallies.add(sql`count(*)`)})`));
    const readers = totals.map((total) => {
      const merged = mergedTotal(total, this.tallies, view.schema);
      this.totals.set(total, this.merged.add(merged.value));
      return { name: total.name, read: this.reply.send(this.totals.get(total)!, merged) };
    });
    this.totalsOf = (result) => Object.fromEntries(readers.map(({ name, read }) => [name, asSent(read(result))]));
  }

  /** The rows of the second step. */
  get rows(): Sql {
    const { tallies, merged } = this;
    const first = sql`select ${tallies.sql} from ${this.#view.rows()} ${tallies.groupBy}`;
    return sql`(select ${merged.sql} from (${first}) as tallies ${merged.groupBy}) as merged`;
  }
}

/** Groups both steps by a level's key, and gives the key's name in the second. */
function addKey({ column, period }: GroupLevel, { tallies, merged }: Summary, { schema, timeZone }: View): Merged {
  if (period) {
    const day = tallies.group(calendarOf(column, schema).dayOf(valueOf(column, schema), timeZone));
    return { value: merged.group(schema.periodStart(day, period)) };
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

export async function answerTotals(view: View, { totals }: CheckedQuery<'totals'>): Promise<TotalsReply> {
  const summary = new Summary(view, totals);
  const [result] = await view.run(sql<Result>`select ${summary.reply.sql} from ${summary.rows}`);
  return { totals: summary.totalsOf(result), total: summary.countOf(result) };
}
