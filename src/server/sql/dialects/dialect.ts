// All that differs between databases. The rest of the handler writes its statements in these terms.
import type { Expression, Kysely, RawBuilder } from 'kysely';
import type { DatePeriod, FilterValue } from '../../../data-table/model/types.js';
import type { Refusal } from '../../http/exchange.js';
import type { ListedColumn } from '../settings.js';
import type { TimeZone } from '../time-zones.js';

export type Sql = RawBuilder<unknown>;

/** A row as the driver gives it. */
export type Result = Record<string, unknown>;

/** Runs a statement for the request in hand, and gives its rows. */
export type RunStatement = <Row = Result>(statement: RawBuilder<Row>) => Promise<Row[]>;

/** One end of a range. */
export interface RangeEnd {
  side: 'min' | 'max';
  value: FilterValue;
}

/** Which of a filter's values a column of numbers, booleans or times can be compared with. */
export interface ValueKind {
  /** What a value must be, for messages. */
  expected: string;
  fits(value: FilterValue): boolean;
}

/** Compares such a column with a filter's values, in ways that its index can serve. */
export interface Comparer extends ValueKind {
  /** Values that do not fit match nothing. */
  oneOf(column: Sql, values: readonly FilterValue[], zone: TimeZone): Sql;
  /** The end's value must fit. */
  within(column: Sql, end: RangeEnd, zone: TimeZone): Sql;
}

export interface Arithmetic {
  /** The value in a type that loses nothing when it is added up. */
  summand(value: Sql): Sql;
  mean(sum: Sql, count: Sql): Sql;
  /** Where a column can hold what is no number: a total, or in its place the column's greatest value if that is none. */
  checked?(total: Sql, greatest: Sql): Sql;
}

export interface Calendar {
  /** The value without what is finer than a millisecond, where the table's times end. */
  toMillisecond(value: Sql): Sql;
  /** The day on which the value falls in a zone. */
  dayOf(value: Sql, zone: TimeZone): Sql;
}

/** The rules for one value: a column's, or an item's where the column is an array. */
export interface TypeRules {
  /** Brings what is stored into the form that is compared, where that differs. Only `sent` also takes the stored form. */
  comparable?(stored: Sql): Sql;
  /** The value for the reply, in a form that no driver or time zone changes. */
  sent(value: Sql): Sql;
  /** Finishes what the driver gave for `sent`, unless that is null. */
  received?(result: unknown): unknown;
  /** The text that the table shows for that value. */
  text(value: Sql): Sql;
  /** Matches whatever the text of a finite value can contain, in lower case. */
  alphabet?: RegExp;
  /** Text has none. */
  comparer?: Comparer;
  /** Whether a sort goes by the text's letters, and not by the type's own order. */
  sortsByLetters?: boolean;
  /** Only numbers have it. */
  arithmetic?: Arithmetic;
  /** Only days and times have it. */
  calendar?: Calendar;
}

/** The rules of each listed column of one select. Only PostgreSQL has arrays. */
export type ColumnRules = ReadonlyMap<ListedColumn, TypeRules & { isArray?: boolean }>;

/** Carries a value that rows are ordered by to the next request, and back into a statement, with nothing lost. */
export interface Bookmark {
  /** The value as text, or null for null. */
  written(value: Sql): Sql;
  /** That text as a parameter. Undefined where a comparison with it would not agree with the order. */
  parameter(written: string): Sql | undefined;
}

/** What a term of an order comes from: a column's value, its own `sort`, or a field of the key. */
export type SortSource = { kind: 'value' | 'sort'; column: ListedColumn } | { kind: 'key'; field: string };

export interface TextSyntax {
  parameter(text: string): Sql;
  concat(pieces: readonly Sql[]): Sql;
  /** The text as filters compare it. */
  folded(text: Sql): Sql;
  /** The text of a number or a time, as filters compare it. */
  lowered(text: Sql): Sql;
  /** The text, or null where it is blank. */
  unlessBlank(text: Sql): Sql;
  /** The text in the collation that orders it. */
  collated(text: Sql): Sql;
  /** The text as sorts compare it: null where it is blank. */
  sortable(text: Sql): Sql;
  /** The text in a form that equals no other spelling. */
  exact(text: Sql): Sql;
  /** What `exact` made, for a reply. */
  fromExact(exact: Sql): Sql;
  /** The pattern's escape is a backslash. */
  like(text: Sql, pattern: string): Sql;
  /** Whether folded text is one of some others, of which there is at least one. */
  isOneOf(folded: Sql, texts: readonly string[]): Sql;
  /** Whether a value's text is one of some others, letter for letter. */
  isExactly(value: Sql, texts: readonly string[]): Sql;
}

export interface Syntax {
  text: TextSyntax;
  /** Without it, null is below every value, and an order that says otherwise uses no index. */
  hasNullsLast: boolean;
  /** The aggregate that gives the first in order, for any type that has an order. */
  least(value: Sql): Sql;
  /** The first day of the period that holds a `dayOf`, as ISO text. */
  periodStart(day: Sql, period: DatePeriod): Sql;
  /** The same as a `dayOf`, where it is quicker to work that out for each row than to keep a tally for each day. */
  firstDayOf?(day: Sql, period: DatePeriod): Sql;
}

/** What is known of the database and of the app's select. */
export interface Schema extends Syntax {
  rules: ColumnRules;
  bookmarkOf(source: SortSource): Bookmark;
  /** Whether a statement failed because a value that has an order cannot be compared with its bookmark. */
  isIncomparable?(error: unknown): boolean;
  /** Whether the database would answer a statement from one end of an index, passing over no rows. */
  isIndexSeek?(statement: Sql, run: RunStatement): Promise<boolean>;
}

/** One handler's way with its database. */
export interface Dialect {
  /** It reads none of the select's rows. Throws a `Refusal` that names a column which cannot be what it is listed as. */
  describe(select: Expression<unknown>, run: RunStatement): Promise<Schema>;
  /** What to tell the client of a statement's error, where there is more to say than that the server failed. */
  refusalFor?(error: unknown): Refusal | undefined;
  /** Hands over a statement's rows some at a time, where the database can hold the rest back. */
  stream?(db: Kysely<unknown>, statement: Sql, take: (results: Result[]) => Promise<void>): Promise<void>;
}
