import type { IncomingMessage } from 'node:http';
import type { Expression, Kysely } from 'kysely';
import type { AccessOptions } from '../http/mount.js';
import { isTimeZone } from './times.js';

const TYPES = ['text', 'number', 'boolean', 'date', 'timestamp', 'timestamptz', 'json'] as const;

/** What a column holds. A `json` column is only sent: it cannot be sorted, filtered or searched. */
export type SqlColumnType = (typeof TYPES)[number];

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
  /** Does to the user's text what `match` does to the column's. By default, what `matchText` does. */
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
  /** The rows that this request may see, as a select that has not been executed. The `Request` has no body. */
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
  /** The collation that orders text. The default is `und-x-icu`, or the database's own where it lacks that. */
  collation?: string;
  /** The IANA time zone in which a filter's days begin and end, unless the query names one. The default is UTC. */
  timeZone?: string;
  /** The most rows that one request may ask for. The default is 1,000, which is what an export asks for. */
  maxRows?: number;
  /** False counts the rows for every block. */
  countCache?: CountCacheOptions | false;
}

/** @internal */
export interface Column extends SqlColumn {
  field: string;
}

/** @internal */
export interface Ordering {
  column: Column;
  descending: boolean;
}

/**
 * The options, checked and with their defaults.
 * @internal
 */
export interface Settings {
  columns: ReadonlyMap<string, Column>;
  key: readonly string[];
  defaultSort: readonly Ordering[];
  timeZone: string;
  maxRows: number;
  countCache: Required<CountCacheOptions>;
}

function expect(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new TypeError(`createTableHandler: ${problem}`);
}

/** @internal */
export const isExpression = (value: unknown): boolean => typeof Object(value).toOperationNode === 'function';

const isName = (value: unknown) => typeof value === 'string' && value !== '';

function columnOf(field: string, given: unknown): Column {
  const column: Column = { ...(typeof given === 'object' ? (given as SqlColumn) : { type: given as 'text' }), field };
  expect(TYPES.includes(column.type), `column "${field}" has the type "${column.type}". Use ${TYPES.join(', ')}.`);
  for (const name of ['sort', 'match'] as const) {
    expect(
      column[name] === undefined || isExpression(column[name]),
      `the ${name} of column "${field}" is not an expression. Write it with Kysely's sql\`…\` or sql.ref().`,
    );
  }
  expect(!column.fold || typeof column.fold === 'function', `the fold of column "${field}" must be a function.`);
  return column.type === 'json' ? { ...column, sortable: false, filterable: false } : column;
}

/**
 * Throws a `TypeError` for options that could never work.
 * @internal
 */
export function settingsOf<Database, Row>(options: TableHandlerOptions<Database, Row>): Settings {
  expect(typeof options?.db?.executeQuery === 'function', 'db must be a Kysely instance.');
  const { select, collation, defaultSort = [], timeZone = 'UTC', maxRows = 1000, countCache } = options;
  expect(typeof select === 'function', "select must be a function, such as () => db.selectFrom('orders').selectAll().");

  const entries = Array.isArray(options.columns) ? [] : Object.entries(options.columns ?? {});
  expect(entries.length, "columns must give each field's type, such as { id: 'number', name: 'text' }.");
  const columns = new Map(entries.map(([field, given]) => [field, columnOf(field, given)]));

  const key = [options.key ?? 'id'].flat() as string[];
  expect(key.length && key.every(isName), 'key must name the column, or the columns, that identify a row.');
  expect(options.key || columns.has('id'), 'there is no "id" column. Set key to the column that identifies a row.');
  expect(collation === undefined || isName(collation), 'collation must be the name of a collation.');
  expect(isTimeZone(timeZone), `timeZone "${timeZone}" is unknown. Use an IANA name, such as Europe/Berlin.`);
  expect(Number.isSafeInteger(maxRows) && maxRows > 0, 'maxRows must be a whole number above 0.');
  const { slowerThan = 50, maxAge = 30_000 } = countCache === false ? { maxAge: 0 } : (countCache ?? {});
  expect(slowerThan >= 0 && maxAge >= 0, 'countCache takes slowerThan and maxAge in milliseconds, or is false.');

  expect(Array.isArray(defaultSort), "defaultSort must be a list, such as [{ field: 'placed', direction: 'desc' }].");
  const orderings = defaultSort.map(({ field, direction = 'asc' }) => {
    const column = columns.get(field);
    expect(column && column.type !== 'json', `defaultSort names "${field}". Use a column that is listed and not json.`);
    expect(/^(asc|desc)$/.test(direction), `defaultSort has the direction "${direction}". Use asc or desc.`);
    return { column, descending: direction === 'desc' };
  });
  return { columns, key, defaultSort: orderings, timeZone, maxRows, countCache: { slowerThan, maxAge } };
}
