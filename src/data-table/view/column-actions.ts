import { listen } from '../../core/listen.js';
import type { ColumnChangeDetail } from '../events.js';
import type { Column } from '../model/columns/columns.js';
import { NARROWEST } from '../model/widths.js';
import type { Placed } from './geometry.js';
import type { Table } from './table.js';

const DRAG_THRESHOLD = 6;

/** Resizing, moving and hiding columns, by pointer and by key. */
export class ColumnActions {
  /** Whether the last press on a header became a drag, so that the click which ends it sorts nothing. */
  dragged = false;
  #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Columns move only among those pinned to the same side. */
  canMove(column: Column, onto: Column | undefined): onto is Column {
    return !!onto && onto.name !== column.name && onto.pinned === column.pinned;
  }

  move(column: Column, onto: Column | undefined): void {
    const table = this.#table;
    if (!this.canMove(column, onto)) return;
    table.arrangement.move(column.name, onto.name);
    const position =
      table.arrangement.visible(table.snapshot.columns).findIndex(({ name }) => name === column.name) + 1;
    if (position) table.announce(table.text('columnMoved', { column: table.nameOf(column), position }));
    this.#changed(column, 'order');
  }

  setHidden(column: Column, hidden: boolean): void {
    this.#table.arrangement.change(column.name, { hidden });
    this.#changed(column, 'hidden');
  }

  /** Undefined gives the column its declared width again. */
  resize(column: Column, wanted: number | undefined): void {
    const table = this.#table;
    const width = this.#setWidth(column, wanted);
    if (width) table.announce(table.text('columnResized', { column: table.nameOf(column), width }));
    this.#changed(column, 'width');
  }

  /** Follows a press on a header, which may become a resize or a move. */
  press(down: PointerEvent, cell: HTMLElement, { column, width }: Placed, onResizer: boolean): void {
    const table = this.#table;
    const { host } = table;
    this.dragged = onResizer;
    if (!column || down.button || !(onResizer || host.reorderableColumns)) return;
    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, table.signal]);
    let resized: number | undefined;
    let target: [HTMLElement, Column] | undefined;

    const onMove = (event: PointerEvent) => {
      if (onResizer) {
        resized = this.#setWidth(column, width + (event.clientX - down.clientX) * (table.geometry.rtl ? -1 : 1));
        return;
      }
      if (!(this.dragged ||= Math.abs(event.clientX - down.clientX) > DRAG_THRESHOLD)) return;

      delete target?.[0].dataset.drop;
      const under = (host.renderRoot as ShadowRoot)
        .elementsFromPoint(event.clientX, down.clientY)
        .find(({ role }) => role === 'columnheader');
      const placed = table.geometry.of(under);
      target = this.canMove(column, placed?.column) ? [under as HTMLElement, placed.column] : undefined;
      if (target) target[0].dataset.drop = placed!.index < +cell.ariaColIndex! ? 'before' : 'after';
      cell.dataset.dragged = '';
    };
    const onEnd = (event: PointerEvent) => {
      ended.abort();
      delete cell.dataset.dragged;
      delete target?.[0].dataset.drop;
      if (!onResizer) this.move(column, event.type === 'pointerup' ? target?.[1] : undefined);
      else if (resized) this.resize(column, resized);
    };
    listen(window, 'pointermove', onMove, signal);
    listen(window, 'pointerup pointercancel', onEnd, signal);
  }

  #setWidth({ name }: Column, wanted: number | undefined): number | undefined {
    const width = wanted === undefined ? undefined : Math.max(NARROWEST, Math.round(wanted));
    this.#table.arrangement.change(name, { width });
    this.#table.host.requestUpdate();
    return width;
  }

  #changed({ name }: Column, change: ColumnChangeDetail['change']): void {
    this.#table.host.requestUpdate();
    this.#table.host.emit('ace-column-change', { column: name, change } satisfies ColumnChangeDetail);
  }
}
