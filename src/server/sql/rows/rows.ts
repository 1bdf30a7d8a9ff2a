// Answers a query for rows.
import { sql } from 'kysely';
import type { TablePage } from '../../../data-table/model/lazy/wire.js';
import type { Result } from '../dialects/dialect.js';
import type { CheckedQuery } from '../query/read-query.js';
import { tallyList } from '../summaries/tallies.js';
import type { View } from '../view.js';
import { Blocks } from './blocks.js';
import type { CountCache } from './count-cache.js';
import type { Cursors } from './cursors.js';
import { orderBy, sortTermsOf } from './order.js';
import { pageOf, type RowSource } from './page.js';

/** What a handler keeps from one request for rows to the next. */
export interface RowMemory {
  counts: CountCache;
  cursors: Cursors;
}

interface Found {
  results: readonly Result[];
  hasMore: boolean;
  total?: number;
}

function countStatement(view: View) {
  if (!view.settings.partitionKey) return sql<{ total: unknown }>`select count(*) as total from ${view.rows()}`;
  const tallies = tallyList(view);
  const count = tallies.add(sql`count(*)`);
  const byShard = sql`select ${tallies.sql} from ${view.rows()} ${tallies.groupBy}`;
  return sql<{ total: unknown }>`select sum(${count}) as total from (${byShard}) as tallies`;
}

async function counted(view: View, blocks: Blocks, query: CheckedQuery<'rows'>, counts: CountCache): Promise<Found> {
  const statement = countStatement(view);
  const counting = view.compile(statement);
  const source: RowSource<Result> = {
    rows: (slice) => blocks.at(slice),
    count: () => counts.renew(counting, async () => Number((await view.run(statement))[0].total)),
    recentCount: () => counts.recall(counting),
    forgetCount: () => counts.forget(counting),
  };
  const { rows, total } = await pageOf(source, query);
  return { results: rows, total, hasMore: query.offset + rows.length < total };
}

/** `results` were read with a limit of one more, which tells whether they are the last. */
function uncounted(results: readonly Result[], limit: number): Found {
  return { results: results.slice(0, limit), hasMore: results.length > limit };
}

/** A place means the same in any select that has the same order. The filters are left out: they may hold the time. */
function orderIdOf(view: View): string {
  return view.compile(orderBy(sortTermsOf(view), view.schema)).sql;
}

export async function answerRows(view: View, query: CheckedQuery<'rows'>, memory: RowMemory): Promise<TablePage> {
  const { cursor, offset, limit, within } = query;
  const columns = [...view.settings.columns.values()];
  const blocks = new Blocks(view, columns);
  const orderId = orderIdOf(view);

  async function find(): Promise<Found> {
    const place = cursor && memory.cursors.open(cursor, `${offset} ${orderId}`);
    const following = place && (await blocks.after(place, limit + 1));
    if (following) return uncounted(following, limit);
    // The table has a group's count already.
    if (within.length) return uncounted(await blocks.at({ offset, limit: limit + 1 }), limit);
    return counted(view, blocks, query, memory.counts);
  }

  const { results, hasMore, total } = await find();
  const rows = results.map((result) =>
    Object.fromEntries(columns.map(({ field }, i) => [field, blocks.readers[i](result)])),
  );
  if (!hasMore) return { rows, total, next: null };
  const last = results.at(-1);
  return { rows, total, next: last && memory.cursors.seal(blocks.placeOf(last), `${offset + rows.length} ${orderId}`) };
}
