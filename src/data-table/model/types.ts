import type { Rendered } from '../../core/content.js';

/** A function type that also accepts a callback written for a narrower row type. */
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/** A path into a row, or a function of it. */
export type Accessor<Row = object> = string | Callback<[row: Row], unknown>;

export type ValueType = 'text' | 'number' | 'date' | 'boolean';
/** The ways in which a text can hold another. */
export type TextMatchMode = 'contains' | 'startsWith' | 'endsWith' | 'exact';
export type MatchMode = TextMatchMode | 'notContains' | 'notExact' | 'blank' | 'notBlank';
export type Alignment = 'start' | 'center' | 'end';
export type FilterType = 'text' | 'range' | 'select' | 'checkboxes';
export type DateOrder = 'dmy' | 'mdy';
export type DecimalMark = '.' | ',';
/** What a time that is held as a number counts since 1970. */
export type EpochUnit = 's' | 'ms';
export type RowCondition = 'interval' | 'group' | 'predicate' | 'expanded';

export type DatePeriod = 'year' | 'quarter' | 'month' | 'day';
export type GroupOrder = 'sorted' | 'data';
export type AggregateName = 'sum' | 'avg' | 'min' | 'max' | 'count' | 'distinct';

/** Makes a total from a column's values that are not blank, and their rows. */
export type AggregateFunction<Row = object> = Callback<[values: unknown[], rows: Row[]], unknown>;
export type Aggregate<Row = object> = AggregateName | AggregateFunction<Row>;

export interface SortEntry {
  column: string;
  direction: 'asc' | 'desc';
}

/** Dates are ISO strings. `null` in `values` selects blanks. */
export type FilterValue = string | number | boolean | null;

export interface Filter {
  value?: FilterValue;
  values?: readonly FilterValue[];
  min?: FilterValue;
  max?: FilterValue;
  /** Leaves `min` itself out of the range. */
  minExclusive?: boolean;
  /** Leaves `max` itself out of the range. */
  maxExclusive?: boolean;
  /** Wins over the column's. `blank` and `notBlank` need no value. */
  matchMode?: MatchMode;
}

export type Filters = Record<string, Filter>;
export type FilterOption = FilterValue | { value: FilterValue; label?: string };

export interface RowMessage {
  text: string;
  /** The name of the column whose cell is marked. */
  column?: string;
  severity?: 'error' | 'warning' | 'info';
}

export interface RowGroup {
  /** The `group-by` value; null for the group of blanks. */
  key: unknown;
  count: number;
  /** Each by field: `sum.salary`. Null where the group has no number in that field. */
  sum: Record<string, number | null>;
  avg: Record<string, number | null>;
  min: Record<string, unknown>;
  max: Record<string, unknown>;
}

export interface CellContext {
  index: number;
  column: string;
  value: unknown;
  /** In a cell of a conditional row. */
  group?: RowGroup;
  messages?: readonly RowMessage[];
}

export interface ConditionalRowContext {
  index: number;
  group: RowGroup | undefined;
  messages: readonly RowMessage[];
}

export type CellRenderer<Row = object> = Callback<[row: Row, context: CellContext, container: HTMLElement], Rendered>;
export type RowRenderer<Row = object> = Callback<
  [row: Row, context: ConditionalRowContext, container: HTMLElement],
  Rendered
>;

export type EditOption = FilterOption;
export type EditOptions = readonly EditOption[];

/** What an editor of the app's own is given. */
export interface EditorContext extends Pick<CellContext, 'index' | 'column' | 'value'> {
  /** Sets what Enter, Tab or leaving the cell will commit. Until it is called, that is the control's `value`. */
  setValue(value: unknown): void;
  /** Ends the edit, with this value if one is given. A value that is refused leaves it open. */
  commit(value?: unknown): void;
  cancel(): void;
}

export type CellEditor<Row = object> = Callback<[row: Row, context: EditorContext, container: HTMLElement], Rendered>;
export type Validation = string | null | undefined | void;

/** A column as a plain object. The names are those of `<ace-column>`'s properties. */
export interface ColumnModel<Row = object> {
  field?: string;
  name?: string;
  headerText?: string;
  headerGroup?: string | readonly string[];
  footerText?: string;
  align?: Alignment;
  type?: ValueType;
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions;
  formatter?: Callback<[value: unknown, row: Row], unknown>;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  epoch?: EpochUnit;
  noExport?: boolean;
  width?: string | number;
  hidden?: boolean;
  locked?: boolean;
  pinned?: 'start' | 'end';
  colspan?: number;
  template?: HTMLTemplateElement;
  renderer?: CellRenderer<Row>;
  cellPart?: Callback<[row: Row], string | null | undefined | false>;
  sortable?: boolean;
  sortBy?: Accessor<Row>;
  sortFunction?: Callback<[a: unknown, b: unknown, rowA: Row, rowB: Row], number>;
  filterable?: boolean;
  filterBy?: Accessor<Row> | readonly Accessor<Row>[];
  filterType?: FilterType;
  filterMatchMode?: MatchMode;
  filterFunction?: Callback<[row: Row, filter: Filter], unknown>;
  filterOptions?: readonly FilterOption[];
  filterValue?: FilterValue;
  filterValues?: readonly FilterValue[];
  filterValueMin?: FilterValue;
  filterValueMax?: FilterValue;
  groupKey?: DatePeriod | Callback<[row: Row], unknown>;
  aggregate?: Aggregate<Row>;
  treeColumn?: boolean;
  editable?: boolean | Callback<[row: Row], unknown>;
  editor?: 'select' | 'textarea' | CellEditor<Row>;
  editOptions?: EditOptions | Callback<[row: Row], EditOptions | PromiseLike<EditOptions>>;
  required?: boolean;
  validator?: Callback<[value: unknown, row: Row], Validation | Promise<Validation>>;
}

/** A conditional row as a plain object. The names are those of `<ace-row>`'s properties. */
export interface ConditionalRowModel<Row = object> {
  condition?: RowCondition;
  pos?: 'before' | 'after';
  interval?: number;
  groupBy?: Accessor<Row>;
  groupOrder?: GroupOrder;
  collapsible?: boolean;
  predicate?: Callback<[row: Row, index: number], unknown>;
  showWhen?: string;
  hidden?: boolean;
  template?: HTMLTemplateElement;
  renderer?: RowRenderer<Row>;
  /** Cells aligned with the table's columns, in place of one full-width cell. */
  columns?: readonly ColumnModel<Row>[];
}

export type { Report } from '../../core/errors.js';

/** The filtered, sorted rows, whether they are in memory or fetched as needed. */
export interface View {
  readonly count: number;
  /** Undefined while the row is not loaded. */
  rowAt(index: number): object | undefined;
  /** The first index from this one on whose row is loaded, or `count`. */
  nextLoaded(index: number): number;
  /** Of a view whose rows are fetched: those that it has, in order. */
  readonly loaded?: object[];
  /** Of such a view: whether its source may have more rows than `count`, which are only those known so far. */
  readonly hasMore?: boolean;
  /** Of such a view: whether more lines may follow the last, for that reason or since groups have yet to come. */
  readonly isGrowing?: boolean;
  /** Of a view that changes: goes up whenever its rows get other indexes. */
  readonly moves?: number;
}

export interface ViewChangeDetail {
  rowCount: number;
}
