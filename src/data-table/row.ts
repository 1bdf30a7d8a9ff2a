import { property } from '../core/property.js';
import { CHILD_KIND } from './grid/children.js';
import type {
  Accessor,
  ColumnModel,
  ConditionalRowModel,
  GroupOrder,
  RowCondition,
  RowRenderer,
} from './model/types.js';
import { TableChild } from './table-child.js';

/**
 * An extra row beside the data rows of an `ace-data-table`: at intervals, round groups, where a test holds, or as a
 * row's details. Its content is a child `<template>`, a renderer, or `<ace-column>` cells.
 *
 * @tag ace-row
 */
export class AceRow<Row extends object = object> extends TableChild implements ConditionalRowModel<Row> {
  /** @internal */
  readonly [CHILD_KIND] = 'row';

  /** When the row is shown; inferred from the other properties by default. */
  @property() condition?: RowCondition = undefined;
  /** Which side of its data row it is on. */
  @property() pos: 'before' | 'after' = 'after';
  /** Shows the row once for each run of this many data rows. */
  @property({ type: Number }) interval?: number = undefined;
  /** Groups the data rows by this path or function, and shows the row once for each group. */
  @property() groupBy?: Accessor<Row> = undefined;
  /** `data` keeps the groups in the order in which they first appear; by default the table's own `groupOrder`. */
  @property() groupOrder?: GroupOrder = undefined;
  /** Lets the user fold the group. */
  @property({ type: Boolean }) collapsible = false;
  /** `(row, index)` says whether to show the row. */
  @property({ attribute: false }) predicate?: ConditionalRowModel<Row>['predicate'] = undefined;
  /** Shows the row where this path is truthy; `$messages` for the rows that have messages. */
  @property() showWhen?: string = undefined;
  /** Turns the row off, and its grouping with it. */
  @property({ type: Boolean }) override hidden = false;
  /** The content, in place of a child `<template>`. */
  @property({ attribute: false }) template?: HTMLTemplateElement = undefined;
  /** `(row, {index, group, messages})` gives the content: text, a Node or a Lit template. */
  @property({ attribute: false }) renderer?: RowRenderer<Row> = undefined;
  /** Cells aligned with the table's columns, in place of `<ace-column>` children. */
  @property({ type: Array }) columns?: readonly ColumnModel<Row>[] = undefined;
}
