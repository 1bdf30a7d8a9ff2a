import type { IncomingMessage } from 'node:http';
import type { Expression, Kysely } from 'kysely';
import type { AccessOptions } from '../http/mount.js';

/** What a column holds, or each item of an array. A `json` column is only sent: it cannot be sorted, filtered or searched. */
export type SqlColumnType = 'text' | 'number' | 'boolean' | 'date' | 'timestamp' | 'timestamptz' | 'json';

/** One entry of the allow-list. Its expressions name the columns of the select's result. */
export interface SqlColumn {
  type: SqlColumnType;
  /** False refuses a sort by this column. */
  sortable?: boolean;
  /** False refuses a filter on this column, and keeps it out of the search. */
  filterable?: boolean;
  /** False keeps this column out of the search. */
  searchable?: boolean;
  /** What to order by, in place of the value. Nulls go last. */
  sort?: Expression<unknown>;
  /** The text to look in, in place of `matchText(field)`. */
  match?: Expression<unknown>;
  /** Does to the user's text what `match` does to the column's. By default, what `matchText` does. Not async. */
  fold?(text: string): string;
}

/** Which counts are reused by the blocks after the first. Both times are in milliseconds. */
export interface CountCacheOptions {
  /** Only a count that took this long is kept. The default is 50. */
  slowerThan?: number;
  /** How long it is kept. The default is 30,000. */
  maxAge?: number;
}

/** A column of the select, or any name where its rows have no type. */
type Field<Row> = NoInfer<[keyof Row] extends [never] ? string : keyof Row & string>;

/** The options of `createTableHandler`. */
export interface TableHandlerOptions<Database = unknown, Row = Record<string, unknown>> extends AccessOptions {
  /** Runs every statement. */
  db: Kysely<Database>;
  /**
   * The rows that this request may see, as a select that has not been executed. The `Request` has no body.
   * `context` is what the framework passed beside it.
   */
  select(
    request: Request,
    nodeRequest?: IncomingMessage,
    context?: unknown,
  ): Expression<Row> | Promise<Expression<Row>>;
  /** The columns of the select that are sent, and that a query may name. */
  columns: { [Name in Field<Row>]?: SqlColumnType | SqlColumn };
  /** The column, or columns, of the select that are unique and never null. They break ties. The default is `id`. */
  key?: Field<Row> | readonly Field<Row>[];
  /** The order when the table asks for none. The default is by `key`. */
  defaultSort?: readonly { field: Field<Row>; direction?: 'asc' | 'desc' }[];
  /** The collation that orders text. On PostgreSQL the default is `und-x-icu`, or the database's own where it lacks that. */
  collation?: string;
  /** The IANA zone, or offset, in which a filter's days begin and end, unless the query names one. The default is UTC. */
  timeZone?: string;
  /** The most rows that one request may ask for. The default is 1,000, which is what an export asks for. */
  maxRows?: number;
  /** False counts the rows for every block. */
  countCache?: CountCacheOptions | false;
  /** How many CSV downloads may run at once. The default is 4, and 0 offers none. */
  maxDownloads?: number;
  /** Seals cursors, so that every process which has it can read those of the others. The default is a random one. */
  cursorSecret?: string;
  /** The column that a sharded table is partitioned by, if it has few values. Each shard then does its own sums. */
  partitionKey?: Field<Row>;
}
