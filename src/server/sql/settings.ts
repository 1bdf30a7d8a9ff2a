// Checks a handler's options. It throws for what could never work, and warns of what would be ignored.
import { warnOfUnknownOptions } from '../http/unknown-options.js';
import type { CountCacheOptions, SqlColumn, SqlColumnType, TableHandlerOptions } from './options.js';
import { timeZoneNamed, type TimeZone } from './time-zones.js';

const OWNER = 'createTableHandler';
const TYPES: readonly SqlColumnType[] = ['text', 'number', 'boolean', 'date', 'timestamp', 'timestamptz', 'json'];
const PERMISSIONS = ['sortable', 'filterable', 'searchable'] as const;
const COLUMN_OPTIONS: (keyof SqlColumn)[] = ['type', ...PERMISSIONS, 'sort', 'match', 'fold'];
const OPTIONS: (keyof TableHandlerOptions)[] = [
  'db',
  'select',
  'columns',
  'key',
  'defaultSort',
  'collation',
  'timeZone',
  'maxRows',
  'countCache',
  'maxDownloads',
  'cursorSecret',
  'partitionKey',
  'authorize',
  'allowedOrigins',
  'onError',
];

/** An entry of the allow-list, under its name. */
export interface ListedColumn extends SqlColumn {
  field: string;
}

export interface Ordering {
  column: ListedColumn;
  descending: boolean;
}

/** The options, checked and with their defaults. */
export interface Settings {
  columns: ReadonlyMap<string, ListedColumn>;
  key: readonly string[];
  defaultSort: readonly Ordering[];
  timeZone: TimeZone;
  maxRows: number;
  countCache: Required<CountCacheOptions>;
  collation?: string;
  maxDownloads: number;
  cursorSecret?: string;
  partitionKey?: string;
}

function expect(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new TypeError(`${OWNER}: ${problem}`);
}

const warn = (problem: string) => console.warn(`${OWNER}: ${problem}`);

export const isExpression = (value: unknown): boolean => typeof Object(value).toOperationNode === 'function';

const isName = (value: unknown) => typeof value === 'string' && value !== '';

function warnOfIgnored(field: string, column: SqlColumn): void {
  warnOfUnknownOptions(`${OWNER}'s columns.${field}`, column, COLUMN_OPTIONS);
  for (const name of PERMISSIONS) {
    if (column[name] !== undefined && typeof column[name] !== 'boolean') {
      warn(`${name} of column "${field}" is neither true nor false, so it is ignored.`);
    } else if (column[name] && column.type === 'json') {
      warn(`column "${field}" is json, which is never ${name}. For an array, give the type of its items.`);
    }
  }
}

function columnOf(field: string, given: unknown): ListedColumn {
  const column = (typeof given === 'object' ? { ...given } : { type: given }) as SqlColumn;
  expect(TYPES.includes(column.type), `column "${field}" has the type "${column.type}". Use ${TYPES.join(', ')}.`);
  for (const name of ['sort', 'match'] as const) {
    expect(
      column[name] === undefined || isExpression(column[name]),
      `the ${name} of column "${field}" is not an expression. Write it with Kysely's sql\`…\` or sql.ref().`,
    );
  }
  expect(!column.fold || typeof column.fold === 'function', `the fold of column "${field}" must be a function.`);
  warnOfIgnored(field, column);
  return column.type === 'json' ? { ...column, field, sortable: false, filterable: false } : { ...column, field };
}

function countCacheOf(given: TableHandlerOptions['countCache']): Settings['countCache'] {
  const usage = 'countCache takes slowerThan and maxAge in milliseconds, or is false.';
  if (given === false) return { slowerThan: Infinity, maxAge: 0 };
  const options = given ?? {};
  if (typeof options === 'object') warnOfUnknownOptions(`${OWNER}'s countCache`, options, ['slowerThan', 'maxAge']);
  else warn(`${usage} The defaults apply.`);
  const { slowerThan = 50, maxAge = 30_000 } = options;
  expect(slowerThan >= 0 && maxAge >= 0, usage);
  return { slowerThan, maxAge };
}

function defaultSortOf(given: readonly { field: string; direction?: string }[], columns: Settings['columns']) {
  expect(Array.isArray(given), "defaultSort must be a list, such as [{ field: 'placed', direction: 'desc' }].");
  return given.map((entry): Ordering => {
    const { field, direction = 'asc' } = entry;
    const column = columns.get(field);
    expect(column && column.type !== 'json', `defaultSort names "${field}". Use a column that is listed and not json.`);
    expect(/^(asc|desc)$/.test(direction), `defaultSort has the direction "${direction}". Use asc or desc.`);
    warnOfUnknownOptions(`${OWNER}'s defaultSort`, entry, ['field', 'direction']);
    return { column, descending: direction === 'desc' };
  });
}

/** Throws a `TypeError` for options that could never work. */
export function settingsOf<Database, Row>(options: TableHandlerOptions<Database, Row>): Settings {
  expect(typeof options?.db?.executeQuery === 'function', 'db must be a Kysely instance.');
  warnOfUnknownOptions(OWNER, options, OPTIONS);
  const { select, collation, defaultSort = [], timeZone: zoneName = 'UTC', maxRows = 1000 } = options;
  expect(typeof select === 'function', "select must be a function, such as () => db.selectFrom('orders').selectAll().");

  const entries = Array.isArray(options.columns) ? [] : Object.entries(options.columns ?? {});
  expect(entries.length, "columns must give each field's type, such as { id: 'number', name: 'text' }.");
  const columns = new Map(entries.map(([field, given]) => [field, columnOf(field, given)]));

  const key = [options.key ?? 'id'].flat() as string[];
  expect(key.length && key.every(isName), 'key must name the column, or the columns, that identify a row.');
  expect(options.key || columns.has('id'), 'there is no "id" column. Set key to the column that identifies a row.');
  expect(collation === undefined || isName(collation), 'collation must be the name of a collation.');
  const timeZone = timeZoneNamed(zoneName);
  expect(timeZone, `timeZone "${zoneName}" is unknown. Use an IANA name, such as Europe/Berlin.`);
  expect(Number.isSafeInteger(maxRows) && maxRows > 0, 'maxRows must be a whole number above 0.');

  const { maxDownloads = 4, cursorSecret, partitionKey } = options;
  expect(Number.isSafeInteger(maxDownloads) && maxDownloads >= 0, 'maxDownloads must be a whole number, 0 or more.');
  const isSecret = typeof cursorSecret === 'string' && cursorSecret.length >= 16;
  expect(cursorSecret === undefined || isSecret, 'cursorSecret must be a string of 16 characters or more.');
  expect(partitionKey === undefined || isName(partitionKey), 'partitionKey must name a column of the select.');

  return {
    columns,
    key,
    defaultSort: defaultSortOf(defaultSort, columns),
    timeZone,
    maxRows,
    countCache: countCacheOf(options.countCache),
    collation,
    maxDownloads,
    cursorSecret,
    partitionKey,
  };
}
