import { css, html, type TemplateResult } from 'lit';
import { property } from '../core/property.js';
import { theme } from '../core/theme.js';
import { LINK_FILTER, type FilterLink } from './features/filtering/filter-link.js';
import { CHILD_CHANGED, CHILD_KIND } from './grid/children.js';
import { popupStyles } from './grid/styles/popup.js';
import type {
  Accessor,
  Alignment,
  CellRenderer,
  ColumnModel,
  DateOrder,
  DecimalMark,
  EpochUnit,
  Filter,
  FilterOption,
  FilterType,
  FilterValue,
  MatchMode,
  ValueType,
} from './model/types.js';
import { TableChild } from './table-child.js';

/**
 * One column of an `ace-data-table`, or one cell of an `ace-row`. A child `<template>` is its cells' content.
 *
 * @tag ace-column
 * @slot header - Replaces the header's text.
 * @slot filter - The app's own filter control, shown in a popup.
 * @csspart popup - The popup that holds the `filter` slot.
 */
export class AceColumn<Row extends object = object> extends TableChild implements ColumnModel<Row> {
  static override styles = [
    theme,
    popupStyles,
    css`
      :host,
      :host([hidden]) {
        display: contents !important;
      }
    `,
  ];

  /** @internal */
  readonly [CHILD_KIND] = 'column';

  /** The path of the value in a row. */
  @property() field?: string = undefined;
  /** Its identity in state and events; `field` by default. */
  @property() name?: string = undefined;
  /** The header's text; made from `field` by default. */
  @property() headerText?: string = undefined;
  /** The text of a header that it shares with its neighbours, or an array of them, outermost first. */
  @property() headerGroup?: string | readonly string[] = undefined;
  /** Where its content sits; by default numbers at the end, and all else at the start. */
  @property() align?: Alignment = undefined;
  /** The footer's text. */
  @property() footerText?: string = undefined;
  /** How values sort, filter, format and are edited; inferred from them by default. */
  @property() type?: ValueType = undefined;
  /** Options for `Intl.NumberFormat` or `Intl.DateTimeFormat`. */
  @property({ type: Object }) format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions = undefined;
  /** `(value, row)` gives the text to show, search and export. */
  @property({ attribute: false }) formatter?: ColumnModel<Row>['formatter'] = undefined;
  /** How to read dates such as `03/04/2024`; told from the values by default. */
  @property() dateOrder?: DateOrder = undefined;
  /** How to read numbers such as `1,234`; told from the values by default, or else from the language. */
  @property() decimalMark?: DecimalMark = undefined;
  /** Reads numbers as times: seconds or milliseconds since 1970. */
  @property() epoch?: EpochUnit = undefined;
  /** Leaves the column out of CSV and Excel files. */
  @property({ type: Boolean }) noExport = false;
  /** A CSS length, or a share of the room such as `2fr`. */
  @property() width?: string | number = undefined;
  /** Hides the column. */
  @property({ type: Boolean }) override hidden = false;
  /** Keeps the user, and saved state, from showing, hiding, moving or pinning the column. */
  @property({ type: Boolean }) locked = false;
  /** Keeps the column in view at one side. */
  @property() pinned?: 'start' | 'end' = undefined;
  /** In an `ace-row`: how many of the table's columns this cell covers. */
  @property({ type: Number }) colspan = 1;
  /** The cells' content, in place of a child `<template>`. */
  @property({ attribute: false }) template?: HTMLTemplateElement = undefined;
  /** `(row, {index, column, value})` gives a cell's content: text, a Node or a Lit template. */
  @property({ attribute: false }) renderer?: CellRenderer<Row> = undefined;
  /** `(row)` gives more part names for a cell. */
  @property({ attribute: false }) cellPart?: ColumnModel<Row>['cellPart'] = undefined;
  /** Lets the user sort by this column. */
  @property({ type: Boolean }) sortable = false;
  /** The path or function to sort by, in place of `field`. Turns sorting on. */
  @property() sortBy?: Accessor<Row> = undefined;
  /** `(a, b, rowA, rowB)` compares two values, ascending. Turns sorting on. */
  @property({ attribute: false }) sortFunction?: ColumnModel<Row>['sortFunction'] = undefined;
  /** Gives the column a filter control. */
  @property({ type: Boolean }) filterable = false;
  /** What to filter by: paths between commas, composed text such as `{first} {last}`, or an array. Turns filtering on. */
  @property() filterBy?: Accessor<Row> | readonly Accessor<Row>[] = undefined;
  /** The kind of filter control. Turns filtering on. */
  @property() filterType?: FilterType = undefined;
  /** How text matches; by default `contains` for a value and `exact` for values. */
  @property() filterMatchMode?: MatchMode = undefined;
  /** `(row, filter)` says whether a row stays, in place of matching. */
  @property({ attribute: false }) filterFunction?: ColumnModel<Row>['filterFunction'] = undefined;
  /** The choices of a select or checkbox filter; taken from the data by default. */
  @property({ type: Array }) filterOptions?: readonly FilterOption[] = undefined;
  /** What the rows are grouped by when they are grouped by this column: a period of its dates, or `(row)`. */
  @property() groupKey?: ColumnModel<Row>['groupKey'] = undefined;
  /** The total in the footer and in each group's row: a name, or `(values, rows)`. */
  @property() aggregate?: ColumnModel<Row>['aggregate'] = undefined;
  /** In a tree: gives this column the indent and the toggle, in place of the first. */
  @property({ type: Boolean }) treeColumn = false;
  /** Lets the user edit the cells, or those of the rows for which `(row)` is true. */
  @property({ type: Boolean, orFunction: true }) editable: NonNullable<ColumnModel<Row>['editable']> = false;
  /** `select`, `textarea`, or `(row, {value, setValue, commit, cancel})`, which gives the app's own control. */
  @property() editor?: ColumnModel<Row>['editor'] = undefined;
  /** The values that a cell may take: values or `{value, label}`, or `(row)`, which may be async. */
  @property({ type: Array, orFunction: true }) editOptions?: ColumnModel<Row>['editOptions'] = undefined;
  /** Refuses an edit that leaves the cell blank. */
  @property({ type: Boolean }) required = false;
  /** `(value, row)` gives a message to refuse an edit, or nothing. It may be async. */
  @property({ attribute: false }) validator?: ColumnModel<Row>['validator'] = undefined;

  #link?: FilterLink;
  /** What was set before the column had a table to write it to. */
  #waiting: Filter = {};

  /** The text that this column's filter matches. */
  @property()
  get filterValue(): FilterValue | undefined {
    return this.#filter.value;
  }
  set filterValue(value: FilterValue | undefined) {
    this.#write('value', value);
  }

  /** The values that this column's filter selects; `null` selects blanks. */
  @property({ type: Array })
  get filterValues(): readonly FilterValue[] | undefined {
    return this.#filter.values;
  }
  set filterValues(values: readonly FilterValue[] | undefined) {
    this.#write('values', values);
  }

  /** The lower end of this column's range. */
  @property()
  get filterValueMin(): FilterValue | undefined {
    return this.#filter.min;
  }
  set filterValueMin(min: FilterValue | undefined) {
    this.#write('min', min);
  }

  /** The upper end of this column's range. */
  @property()
  get filterValueMax(): FilterValue | undefined {
    return this.#filter.max;
  }
  set filterValueMax(max: FilterValue | undefined) {
    this.#write('max', max);
  }

  get #filter(): Filter {
    return (this.#link?.holds() ? this.#link.read() : this.#waiting) ?? {};
  }

  #write(part: keyof Filter, value: unknown): void {
    if (this.#link?.holds()) return this.#link.write({ [part]: value });
    this.#waiting = { ...this.#waiting, [part]: value ?? undefined };
    this[CHILD_CHANGED]();
  }

  /**
   * Ties the filter properties to a table, and hands over what was set before.
   * @internal
   */
  [LINK_FILTER](link: FilterLink): Filter {
    const waiting = this.#waiting;
    this.#link = link;
    this.#waiting = {};
    return waiting;
  }

  // A child can be slotted in one place only, so the column itself goes in the header, and brings its popup along.
  protected override render(): TemplateResult {
    return html`<slot name="header"></slot>
      <div popover part="popup" role="dialog" tabindex="-1"><slot name="filter"></slot></div>`;
  }
}
