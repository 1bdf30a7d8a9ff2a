import { abortable } from '../../../core/latest.js';
import { isRow } from '../values/values.js';
import type { DataSource, TablePage, ViewQuery } from './query.js';

const MOST_PER_REQUEST = 1000;

/** Asks a source until it has the rows [from, to), since a server may give fewer than it was asked for. */
export async function fetchRange(
  source: DataSource,
  query: ViewQuery,
  from: number,
  to: number,
  signal: AbortSignal,
): Promise<{ rows: object[]; total: number }> {
  const rows: object[] = [];
  let total = Infinity;
  for (let offset = from; offset < Math.min(to, total); offset = from + rows.length) {
    const limit = Math.min(to - offset, MOST_PER_REQUEST);
    const page = (await abortable(source({ offset, limit, ...query }, signal), signal)) as TablePage;
    // Database drivers give a count as a string or a BigInt.
    total = Number(page?.total ?? NaN);
    if (!Array.isArray(page?.rows) || !Number.isInteger(total) || total < 0 || !page.rows.every(isRow)) {
      throw new TypeError('the reply is not {rows, total}');
    }
    rows.push(...page.rows.slice(0, limit));
    if (!page.rows.length) total = Math.min(total, offset);
  }
  return { rows, total };
}
