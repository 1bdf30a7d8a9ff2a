import { guard } from '../model/values/keys.js';
import type { Column } from '../model/columns/columns.js';
import type { Rule } from '../model/layout/rules.js';
import { sameItems, type Input } from '../model/tasks.js';
import type { RowMessage } from '../model/types.js';
import { CellView } from './cell-view.js';
import { arrange, create, setAttribute } from './dom.js';
import type { Slot } from './geometry.js';
import { severityOf } from './marks.js';
import type { Table } from './table.js';

export const NO_MESSAGES: readonly RowMessage[] = [];

/** One rendered row of the body. */
export abstract class RowView {
  readonly element = create('div', { role: 'row', className: 'row' });
  /** What it stands for: a row's key, a group's path, or the index of a row that is not loaded. */
  key: unknown;
  row?: object;
  rule?: Rule;
  /** In the view; -1 for a kept row that is no longer in it. */
  index = -1;
  /** In the layout; -1 for a kept row that is no longer in it. */
  line = -1;
  /** Whether the user has worked in it, so that it must never be recycled. */
  touched = false;
  protected cells = new Map<unknown, CellView>();
  #drawn?: Input[];

  protected readonly table: Table;

  constructor(table: Table) {
    this.table = table;
  }

  /** Writes the row, unless nothing can have changed since it last did. */
  draw(): void {
    const inputs: Input[] = [this.table.painter.stamp, this.table.geometry.window, this.row as Input, this.line];
    if (sameItems(this.#drawn, inputs)) return;
    this.#drawn = inputs;
    this.element.ariaRowIndex = String(this.table.painter.headLines + this.table.snapshot.from + this.line + 1);
    this.fill();
  }

  /** Readies it for another row, or for disposal. */
  release(): void {
    for (const cell of this.cells.values()) cell.release();
    this.#drawn = undefined;
    this.touched = false;
  }

  protected abstract fill(): void;

  /** What a renderer's content depends on beside its row. Where the user is at work, a new index is no reason to redo it. */
  protected contentInputs(): Input[] {
    if (!this.table.body.isKept(this)) this.#renderedIndex = this.index;
    return [this.#renderedIndex, this.table.engine.refreshes, this.table.lang];
  }
  #renderedIndex = -1;

  /** Makes the row hold exactly one cell for each id, in that order, and returns them. */
  protected arrangeCells(ids: readonly unknown[], partOf: (position: number) => string): CellView[] {
    const cells = new Map(ids.map((id, i) => [id, this.cells.get(id) ?? new CellView(this.table, partOf(i))]));
    for (const [id, cell] of this.cells) {
      if (cells.has(id)) continue;
      cell.release();
      cell.element.remove();
    }
    this.cells = cells;
    const views = [...cells.values()];
    arrange(
      this.element,
      views.map(({ element }) => element),
      this.table.focus.cell,
    );
    return views;
  }
}

/** A row of the data, or the placeholder of one that is loading. */
export class DataRowView extends RowView {
  #window?: readonly Slot[];
  #cells: CellView[] = [];

  protected fill(): void {
    const { table, element, row } = this;
    const { window } = table.geometry;
    if (window !== this.#window) {
      this.#window = window;
      this.#cells = this.arrangeCells(
        window.map(({ placed }) => placed.name),
        (i) => (window[i].placed.column ? 'cell' : ''),
      );
      this.#cells.forEach((cell, i) => cell.place(window[i]));
    }
    const selected = table.selecting.enabled && table.selecting.selection.has(table.snapshot.view, this.index);
    const own = row && table.host.rowPart && guard(table.host.rowPart, 'rowPart', table.report)(row);
    setAttribute(
      element,
      'part',
      row ? `row${selected ? ' selected-row' : ''}${own ? ` ${own}` : ''}` : 'placeholder-row',
    );
    setAttribute(element, 'aria-selected', table.selecting.enabled && String(selected));
    setAttribute(element, 'aria-busy', !row && 'true');
    const messages = (row && table.marks.messages.get(row)) ?? NO_MESSAGES;
    setAttribute(element, 'data-severity', messages.length > 0 && severityOf(messages));
    this.#cells.forEach((cell, i) => {
      const { column, control, width } = window[i].placed;
      if (control === 'select') cell.showCheckbox(selected, table.text('selectRow'));
      else if (control) cell.showToggle(row && !!table.marks.expanded.get(row), table.text('details'));
      else this.#fillCell(cell, column!, width, messages);
    });
  }

  #fillCell(cell: CellView, column: Column, width: number, messages: readonly RowMessage[]): void {
    const { row, table } = this;
    const { name, owner, key, template } = column;
    const { renderer, cellPart } = column.model;
    const own = messages.length ? messages.filter((message) => message.column === name) : messages;
    const parts = (row && cellPart && guard(cellPart, `the cellPart of ${owner}`, table.report)(row)) || '';
    if (own.length) cell.decorate(parts, severityOf(own), own.map(({ text }) => text).join(' '));
    else cell.decorate(parts, undefined, '');
    if (!row || !(renderer || template)) {
      const text = row ? key.text(row) : '';
      // Digits and narrow letters are within 0.65em even in a wide font, and the rest within twice that.
      const ems = text.replace(/[^\d a-ln-vx-z.,:-]/g, '..').length * 0.65;
      return cell.showText(text, ems * table.geometry.fontSize < width - 16);
    }
    const value = key.read(row);
    const inputs = [...this.contentInputs(), value as Input];
    cell.showContent({ owner, template, renderer }, row, { index: this.index, column: name, value }, inputs, () =>
      key.text(row),
    );
  }
}
