// Answers a query for the totals of a whole view, some of which have a quicker way than those of groups.
import { sql } from 'kysely';
import type { TotalsReply } from '../../../data-table/model/lazy/wire.js';
import type { Result } from '../dialects/dialect.js';
import type { Total } from '../query/read-groups.js';
import type { CheckedQuery } from '../query/read-query.js';
import type { View } from '../view.js';
import { Summary } from './summary.js';
import { distinctValue, extremeOf, isExtreme, mergedTotal, type Merged } from './tallies.js';

/** The least and greatest values that lie at an end of an index, each as a subquery. The pass over the rows can leave them out. */
async function indexedExtremes(view: View, totals: readonly Total[]): Promise<Map<Total, Merged>> {
  const found = new Map<Total, Merged>();
  for (const total of totals.filter(isExtreme)) {
    const extreme = extremeOf(total, view.schema);
    const statement = sql`select ${extreme.value} from ${view.rows()}`;
    if (await view.schema.isIndexSeek?.(statement, view.run))
      found.set(total, { ...extreme, value: sql`(${statement})` });
  }
  return found;
}

export async function answerTotals(view: View, { totals }: CheckedQuery<'totals'>): Promise<TotalsReply> {
  const indexed = await indexedExtremes(view, totals);
  // Where one column is all that the rows are tallied by, each of its values has one tally.
  const areTalliesDistinct =
    !view.settings.partitionKey && totals.filter(({ aggregate }) => aggregate === 'distinct').length === 1;
  const summary = new Summary(view, totals, (total, tallies, schema) => {
    if (total.aggregate === 'distinct' && areTalliesDistinct) {
      return { value: sql`count(${distinctValue(total, tallies, schema)})`, received: Number };
    }
    return indexed.get(total) ?? mergedTotal(total, tallies, schema);
  });
  const [result] = await view.run(sql<Result>`select ${summary.reply.sql} from ${summary.rows}`);
  return { totals: summary.totalsOf(result), total: summary.countOf(result) };
}
