'use client';
import type { ReactElement } from 'react';
import type { AceElement } from '../core/element.js';
import * as Ace from '../data-table/index.js';
import type * as Of from '../jsx/elements.js';
import { adaptCells } from './adapters.js';
import type { ReactContent } from './portal.js';
import { wrap, type ElementProps } from './wrap.js';

interface CellContent<Row> {
  /** Gives a cell's content. */
  renderer?: ((row: Row, context: Ace.CellContext, container: HTMLElement) => ReactContent) | undefined;
  /** `select`, `textarea`, or a function that gives the control with which a cell is edited. */
  editor?:
    | 'select'
    | 'textarea'
    | ((row: Row, context: Ace.EditorContext, container: HTMLElement) => ReactContent)
    | undefined;
}

interface RowContent<Row> {
  /** Gives the row's content. */
  renderer?: ((row: Row, context: Ace.ConditionalRowContext, container: HTMLElement) => ReactContent) | undefined;
  /** Cells aligned with the table's columns, in place of `<AceColumn>` children. */
  columns?: readonly ColumnModel<Row>[] | undefined;
}

interface TableContent<Row> {
  /** Column models, in place of `<AceColumn>` children. */
  columns?: readonly ColumnModel<Row>[] | undefined;
  /** Conditional row models, in place of `<AceRow>` children. */
  conditionalRows?: readonly ConditionalRowModel<Row>[] | undefined;
}

/** A column as a plain object, whose renderer and editor may return JSX. */
export interface ColumnModel<Row = object>
  extends Omit<Ace.ColumnModel<Row>, 'renderer' | 'editor'>, CellContent<Row> {}

/** A conditional row as a plain object, whose renderers may return JSX. */
export interface ConditionalRowModel<Row = object>
  extends Omit<Ace.ConditionalRowModel<Row>, 'renderer' | 'columns'>, RowContent<Row> {}

export type AceDataTableProps<Row extends object = object> = ElementProps<
  Ace.AceDataTable<Row>,
  Omit<Of.DataTableProperties<Row>, 'columns' | 'conditionalRows'> & TableContent<Row>,
  Of.DataTableEvents<Row>
>;

export type AceColumnProps<Row extends object = object> = ElementProps<
  Ace.AceColumn<Row>,
  Omit<Of.ColumnProperties<Row>, 'renderer' | 'editor'> & CellContent<Row>,
  Of.CommonEvents
>;

export type AceRowProps<Row extends object = object> = ElementProps<
  Ace.AceRow<Row>,
  Omit<Of.RowProperties<Row>, 'renderer' | 'columns'> & RowContent<Row>,
  Of.CommonEvents
>;

/** React puts a controlled input's old value back, and so moves its caret, unless the new one comes in the same turn. */
function drawNow(element: AceElement): void {
  element.closest('ace-data-table')?.['performUpdate']();
}

const shared = { adapter: adaptCells, onAssigned: drawNow, events: { onAceError: 'ace-error' } } as const;

/** `<ace-data-table>`. The row type is that of `data`. */
export const AceDataTable = wrap<
  <Row extends object = object>(props: AceDataTableProps<Row>) => ReactElement,
  Of.DataTableEvents<object>
>({
  ...shared,
  tagName: 'ace-data-table',
  elementClass: Ace.AceDataTable,
  events: {
    onAceSort: 'ace-sort',
    onAceFilter: 'ace-filter',
    onAceViewChange: 'ace-view-change',
    onAceGroup: 'ace-group',
    onAcePivot: 'ace-pivot',
    onAceRangeChange: 'ace-range-change',
    onAcePage: 'ace-page',
    onAceSelectionChange: 'ace-selection-change',
    onAceSelectionDrop: 'ace-selection-drop',
    onAceColumnChange: 'ace-column-change',
    onAceExpand: 'ace-expand',
    onAceBeforeEdit: 'ace-before-edit',
    onAceEdit: 'ace-edit',
    onAceBeforeAdd: 'ace-before-add',
    onAceAdd: 'ace-add',
    onAceBeforeRemove: 'ace-before-remove',
    onAceRemove: 'ace-remove',
    onAceContent: 'ace-content',
    onAceError: 'ace-error',
  },
});

/** `<ace-column>`. Name its row type as in `<AceColumn<Person> />`, or on a callback's parameter. */
export const AceColumn = wrap<
  <Row extends object = object>(props: AceColumnProps<Row>) => ReactElement,
  Of.CommonEvents
>({ ...shared, tagName: 'ace-column', elementClass: Ace.AceColumn });

/** `<ace-row>`. Name its row type as in `<AceRow<Person> />`, or on a callback's parameter. */
export const AceRow = wrap<<Row extends object = object>(props: AceRowProps<Row>) => ReactElement, Of.CommonEvents>({
  ...shared,
  tagName: 'ace-row',
  elementClass: Ace.AceRow,
});
