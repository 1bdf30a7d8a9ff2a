// Finds a block of rows and the total with as little work as it can.

/** Beyond the most that a table exports, so an export never depends on a count that may have aged. */
const FAR_OFFSET = 100_000;

/** Some consecutive rows of a view. With `fromEnd`, the offset counts back from the last row. */
export interface Slice {
  offset: number;
  limit: number;
  fromEnd?: boolean;
}

/** The rows that meet a query's filters, in its order. */
export interface RowSource<Row> {
  rows(slice: Slice): Promise<Row[]>;
  count(): Promise<number>;
  /** The result of a recent count, if one was kept. */
  recentCount(): number | undefined;
  forgetCount(): void;
}

export async function pageOf<Row>(
  source: RowSource<Row>,
  { offset, limit }: Slice,
): Promise<{ rows: Row[]; total: number }> {
  // A table starts at the first block, so a new view always has a new count.
  let total = offset ? source.recentCount() : undefined;

  if (offset >= FAR_OFFSET) {
    if (total === undefined || offset >= total) total = await source.count();
    if (offset >= total) return { rows: [], total };
    const rowsAfter = Math.max(0, total - offset - limit);
    // An offset costs a step for each row that it skips, so go from the nearer end.
    if (rowsAfter < offset) {
      const wanted = total - offset - rowsAfter;
      const rows = await source.rows({ offset: rowsAfter, limit: wanted, fromEnd: true });
      if (rows.length === wanted) return { rows, total };
      // Rows have gone since the count, so it cannot say where the end is.
      total = undefined;
    }
  }

  // One row more tells whether this is the last block, and the last block tells the total.
  const rows = await source.rows({ offset, limit: limit + 1 });
  const seen = offset + rows.length;
  const isPastEnd = offset > 0 && rows.length === 0;
  if (rows.length <= limit && !isPastEnd) {
    if (seen !== total) source.forgetCount();
    return { rows, total: seen };
  }
  if (total === undefined || total < seen || isPastEnd) total = await source.count();
  return { rows: rows.slice(0, limit), total };
}
