// Answers a query for the values that a filter can name, each with the number of rows that it would keep.
import { sql } from 'kysely';
import type { ChoicesReply } from '../../../data-table/model/lazy/wire.js';
import type { Result, Schema, Sql } from '../dialects/dialect.js';
import { eachFilledItem, ITEM } from '../dialects/postgres/arrays.js';
import { identityOf } from '../filters/identity.js';
import { shownText } from '../filters/subjects.js';
import type { Target } from '../query/conditions.js';
import type { CheckedQuery } from '../query/read-query.js';
import { orderBy } from '../rows/order.js';
import { SelectList } from '../select-list.js';
import type { ListedColumn } from '../settings.js';
import type { View } from '../view.js';
import { asSent, tallyList } from './tallies.js';

/**
 * A statement with the columns `aceid`, which is the same for values that are one choice and null for blanks,
 * `acespelling`, and `acecount`. An id may be in several of its rows.
 */
type Tallies = Sql;

const isColumn = (target: Target): target is ListedColumn => !Array.isArray(target);
const isList = (target: Target, { rules }: Schema) => isColumn(target) && !!rules.get(target)!.isArray;

/** Whether the targets are numbers, booleans or times of one kind, which are compared as values and not as text. */
function holdValues(targets: readonly Target[], { rules }: Schema): targets is ListedColumn[] {
  const [first] = targets;
  return targets.every(
    (target) => isColumn(target) && isColumn(first) && target.type === first.type && rules.get(target)!.comparer,
  );
}

const ownMatchOf = (target: Target) => (isColumn(target) && target.match ? sql`(${target.match})` : undefined);

function textId(text: Sql, schema: Schema, match = schema.text.folded(text)): Sql {
  return sql`(case when ${schema.text.unlessBlank(text)} is not null then ${match} end)`;
}

/** Where a row has one value, only the different ones need to be folded. */
function talliesOfOne(view: View, target: Target, isText: boolean): Tallies {
  const { schema } = view;
  const list = tallyList(view);
  const value = list.group(
    isText ? schema.text.exact(shownText(target, schema)) : identityOf(target as ListedColumn, schema),
  );
  const ownMatch = isText ? ownMatchOf(target) : undefined;
  const id = isText ? textId(value, schema, ownMatch && list.group(ownMatch)) : value;
  const count = list.add(sql`count(*)`);
  return sql`select ${id} as aceid, ${isText ? value : sql`0`} as acespelling, ${count} as acecount
    from (select ${list.sql} from ${view.rows()} ${list.groupBy}) as tallies`;
}

/** A row counts once for a choice, however many of its fields and items hold it. */
function talliesOfMany(view: View, targets: readonly Target[], isText: boolean): Tallies {
  const { schema, settings } = view;
  const keyNames = settings.key.map((_, i) => sql.raw(`acekey${i}`));
  const keys = sql.join(settings.key.map((field, i) => sql`${sql.id('source', field)} as ${keyNames[i]}`));
  const rows = sql`(select * from ${view.rows()}) as source`;
  const occurrence = (id: Sql, text: Sql, from: Sql) =>
    sql`select ${id} as aceid, ${isText ? schema.text.exact(text) : sql`0`} as acespelling, ${keys} from ${from}`;

  function ofItems(column: ListedColumn): Sql {
    const { text, calendar, comparer } = schema.rules.get(column)!;
    const isFilled = sql`${comparer ? ITEM : schema.text.unlessBlank(ITEM)} is not null`;
    const id = isText ? textId(text(ITEM), schema) : (calendar?.toMillisecond(ITEM) ?? ITEM);
    return occurrence(id, text(ITEM), sql`${rows} ${eachFilledItem(sql.id('source', column.field), isFilled)}`);
  }
  const occurrences = targets.map((target) => {
    if (isColumn(target) && isList(target, schema)) return ofItems(target);
    const text = shownText(target, schema);
    return occurrence(
      isText ? textId(text, schema, ownMatchOf(target)) : identityOf(target as ListedColumn, schema),
      text,
      rows,
    );
  });
  return sql`select aceid, min(acespelling) as acespelling, 1 as acecount
    from (${sql.join(occurrences, sql` union all `)}) as occurrences group by aceid, ${sql.join(keyNames)}`;
}

export async function answerChoices(
  view: View,
  { targets, offset, limit }: CheckedQuery<'choices'>,
): Promise<ChoicesReply> {
  const { schema } = view;
  const valueRules = holdValues(targets, schema) ? schema.rules.get(targets[0]) : undefined;
  const isSingle = targets.length === 1 && !isList(targets[0], schema);
  const tallies = isSingle ? talliesOfOne(view, targets[0], !valueRules) : talliesOfMany(view, targets, !valueRules);
  const merged = sql`select aceid, min(acespelling) as acespelling, sum(acecount) as acecount
    from (${tallies}) as spellings group by aceid`;

  const reply = new SelectList('ace');
  const spelling = sql`case when aceid is not null then ${schema.text.fromExact(sql`acespelling`)} end`;
  const valueOf = valueRules ? reply.send(sql`aceid`, valueRules) : reply.send(spelling);
  const countOf = reply.sendCount(sql`acecount`);
  const order = orderBy([{ value: sql`aceid`, descending: false, nullable: true }], schema);
  const results = await view.run(
    sql<Result>`select ${reply.sql} from (${merged}) as merged ${order} limit ${limit + 1} offset ${offset}`,
  );
  const choices = results.slice(0, limit).map((result) => ({ value: asSent(valueOf(result)), count: countOf(result) }));
  return { choices, hasMore: results.length > limit };
}
