// What a lazy table and its source say to each other. docs/sql-wire-format.md is the contract.
import type { AggregateName, DatePeriod, Filter, FilterValue, MatchMode, SortEntry, ValueType } from '../types.js';

export interface QuerySort extends SortEntry {
  field: string;
  type: ValueType;
}

/** What a filter, a list of choices or an exported column reads in a row. */
export interface QuerySubject {
  type: ValueType;
  /** The fields to read, each apart. */
  fields?: string[];
  /** In place of `fields`: the pieces of one composed text. */
  parts?: ({ field: string } | { text: string })[];
}

/** Both ends of its range are included. */
export interface QueryFilter extends Omit<Filter, 'minExclusive' | 'maxExclusive'>, QuerySubject {
  matchMode: MatchMode;
}

/** What the groups of one level are made from. */
export interface QueryGroupLevel {
  field: string;
  type: ValueType;
  /** Of a date: its groups are these periods, in the query's time zone. */
  period?: DatePeriod;
}

/** One group, by the `key` that the source gave for it. */
export interface QueryGroup extends QueryGroupLevel {
  key: FilterValue;
}

export interface QueryGrouping extends QueryGroupLevel {
  direction: 'asc' | 'desc';
  /** The name, in `aggregates`, of the total that orders the groups. Without it their keys do. */
  orderBy?: string;
}

export interface QueryAggregate {
  field: string;
  type: ValueType;
  aggregate: AggregateName;
}

export interface QueryCsvColumn extends QuerySubject {
  header: string;
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions;
}

export interface QueryCsv {
  fileName: string;
  separator: string;
  /** The language of each column's `format`. */
  locale: string;
  columns: QueryCsvColumn[];
}

/** What a source can do beside giving rows. `modes` are `notContains`, `notExact`, `blank` and `notBlank`. */
export type Offer = 'groups' | 'totals' | 'choices' | 'download' | 'modes';

/** Which rows, in which order. */
export interface ViewQuery {
  /** Group sorts come first. */
  sort: QuerySort[];
  /** By column name. */
  filters: Record<string, QueryFilter>;
  /** The search text; empty for none. */
  filterValue: string;
  searchFields: string[];
  /** Keeps only the rows of this group, which is named from its outermost level in. */
  within?: QueryGroup[];
  /** The viewer's. It is sent to a `src`, and is in a selection's query. */
  timeZone?: string;
}

/** What a lazy table asks of its source. */
export interface TableQuery extends ViewQuery {
  offset: number;
  limit: number;
  /** The `next` of the reply that ended just before `offset`, if there was one. */
  cursor?: string;
  /** What is wanted, if it is not rows. The reply has a member of this name. */
  ask?: Exclude<Offer, 'modes'>;
  /** With `groups`. */
  groupBy?: QueryGrouping;
  /** With `groups` and `totals`, by column name. */
  aggregates?: Record<string, QueryAggregate>;
  /** With `choices`. */
  choicesOf?: QuerySubject;
  /** With `download`. */
  csv?: QueryCsv;
}

/** Where a list of rows, groups or choices ends. With none of these, it ends at an empty reply. */
export interface ListReply {
  /** How many there are, on all pages. */
  total?: number;
  hasMore?: boolean;
  /** A cursor for what follows; null at the end. */
  next?: string | null;
}

export interface TablePage<Row = object> extends ListReply {
  rows: readonly Row[];
  /** The table asks for nothing else until it has been offered. */
  offers?: readonly Offer[];
}

/** By the names in `aggregates`. A number that a double cannot hold is a string with every digit. */
export type ReplyTotals = Record<string, FilterValue>;

export interface ReplyGroup {
  /** Null for the blanks. That of a period is its first day, as `2024-04-01`. */
  key: FilterValue;
  /** How many rows it has. */
  count: number;
  totals?: ReplyTotals;
}

export interface GroupsReply extends ListReply {
  groups: readonly ReplyGroup[];
}

export interface TotalsReply {
  totals: ReplyTotals;
  /** How many rows meet the filters. */
  total?: number;
}

export interface ReplyChoice {
  /** Null for the blanks. */
  value: FilterValue;
  count: number;
}

export interface ChoicesReply extends ListReply {
  choices: readonly ReplyChoice[];
}

/** Tells the browser where to get the file, which then never passes through the page. */
export interface DownloadReply {
  download: {
    /** Default: the table's `src`. */
    url?: string;
    /** Fields to POST there, as a form. Without them the browser makes a GET. */
    form?: Record<string, string>;
  };
}

export type TableReply<Row = object> = TablePage<Row> | GroupsReply | TotalsReply | ChoicesReply | DownloadReply;

export type DataSource<Row = object> = (
  query: TableQuery,
  signal: AbortSignal,
) => TableReply<Row> | PromiseLike<TableReply<Row>>;

/** A table's selection, in a form that a server can act on. */
export interface TableSelection {
  /** If set, every row that meets it is selected, but for those of `keys`. If null, only those of `keys` are. */
  query: ViewQuery | null;
  keys: unknown[];
  /** The field that `keys` are values of: the table's `row-key`. Null if that is a function. */
  keyField: string | null;
}
