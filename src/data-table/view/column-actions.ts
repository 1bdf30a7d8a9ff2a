import type { ColumnChangeDetail } from '../events.js';
import type { Column } from '../model/columns.js';
import { NARROWEST } from '../model/widths.js';
import type { Placed } from './geometry.js';
import type { Table } from './table.js';

const DRAG_THRESHOLD = 6;
const EDGE = 32;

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
    const { arrangement, snapshot } = table;
    if (!this.canMove(column, onto)) return;
    arrangement.move(column.name, onto.name);
    const position = arrangement.visible(snapshot.columns).findIndex(({ name }) => name === column.name) + 1;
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
    const { host, geometry, dom } = table;
    this.dragged = onResizer;
    if (!column || down.button || !(onResizer || host.reorderableColumns)) return;
    const ended = new AbortController();
    const options = { signal: AbortSignal.any([ended.signal, table.signal]) };
    const widthAt = ({ clientX }: PointerEvent) => width + (clientX - down.clientX) * (geometry.rtl ? -1 : 1);
    let target: [HTMLElement, Column] | undefined;

    const onMove = (event: PointerEvent) => {
      if (onResizer) return void this.#setWidth(column, widthAt(event));
      if (!(this.dragged ||= Math.abs(event.clientX - down.clientX) > DRAG_THRESHOLD)) return;
      const { left, right } = dom.grid.getBoundingClientRect();
      dom.grid.scrollLeft += EDGE * (+(event.clientX > right - EDGE) - +(event.clientX < left + EDGE));
      delete target?.[0].dataset.drop;
      const under = (host.renderRoot as ShadowRoot)
        .elementsFromPoint(event.clientX, down.clientY)
        .find(({ role }) => role === 'columnheader');
      const placed = geometry.of(under);
      target = this.canMove(column, placed?.column) ? [under as HTMLElement, placed.column] : undefined;
      if (target) target[0].dataset.drop = placed!.index < +cell.ariaColIndex! ? 'before' : 'after';
      cell.dataset.dragged = '';
    };
    const onEnd = (event: PointerEvent) => {
      ended.abort();
      delete cell.dataset.dragged;
      delete target?.[0].dataset.drop;
      const released = event.type === 'pointerup';
      if (!onResizer) this.move(column, released ? target?.[1] : undefined);
      else if (!released) this.#setWidth(column, width);
      else if (event.clientX !== down.clientX) this.resize(column, widthAt(event));
    };
    host.ownerDocument.addEventListener('pointermove', onMove, options);
    host.ownerDocument.addEventListener('pointerup', onEnd, options);
    host.ownerDocument.addEventListener('pointercancel', onEnd, options);
  }

  #setWidth({ name }: Column, wanted: number | undefined): number | undefined {
    const width = wanted === undefined ? undefined : Math.max(NARROWEST, Math.round(wanted));
    this.#table.arrangement.change(name, { width });
    this.#table.host.requestUpdate();
    return width;
  }

  #changed({ name }: Column, change: ColumnChangeDetail['change']): void {
    const { host } = this.#table;
    host.requestUpdate();
    host.emit('ace-column-change', { column: name, change } satisfies ColumnChangeDetail);
  }
}
