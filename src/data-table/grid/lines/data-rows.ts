import { lookupIn } from '../../../core/content.js';
import type { Column } from '../../model/columns/columns.js';
import type { Report } from '../../model/types.js';
import { guard } from '../../model/values/keys.js';
import type { Geometry } from '../columns/geometry.js';
import type { CellBox } from '../columns/placement.js';
import { setAttribute, setPart } from '../dom.js';
import type { GridHost } from '../host.js';
import type { CellPlan, CellView } from './cell-view.js';
import type { RowView } from './row-view.js';

/** Half of a cell's padding may be written in. */
const CLEARANCE = 16;

interface Services {
  host: GridHost;
  geometry: Geometry;
  report: Report;
  /** The value of a template's binding that a feature supplies. */
  lookUp(path: string, row: object): unknown;
  onUnreadable(cause: unknown): void;
}

/** The most ems that a text can take. Digits and narrow letters are within 0.65 even in a wide font, the rest twice that. */
function mostEms(text: string): number {
  return text.replace(/[^\d a-ln-vx-z.,:-]/g, '..').length * 0.65;
}

/** Writes data rows: a cell for each rendered column, with its text or its custom content. */
export class DataRows {
  #services: Services;
  #window?: readonly CellBox[];
  #plans: CellPlan[] = [];
  /** The part names that the app has given each element. */
  #appParts = new WeakMap<Element, string>();

  constructor(services: Services) {
    this.#services = services;
  }

  draw(view: RowView): void {
    const { host, geometry, report } = this.#services;
    const { element, row } = view;
    if (geometry.window !== this.#window) {
      this.#window = geometry.window;
      this.#plans = geometry.window.map((box) => ({ id: box.placed.name, box, part: box.placed.column ? 'cell' : '' }));
    }
    view.arrangeCells(this.#plans);
    setPart(element, 'row', !!row);
    setPart(element, 'placeholder-row', !row);
    setAttribute(element, 'aria-busy', !row && 'true');
    element.classList.toggle('placeholder', !row);
    this.#setAppParts(element, row && host.rowPart && guard(host.rowPart, 'rowPart', report)(row));
    for (const cell of view.cells) {
      const { column } = cell.box.placed;
      try {
        if (column) this.#drawCell(cell, column, view);
      } catch (cause) {
        cell.showText('');
        this.#services.onUnreadable(cause);
      }
    }
  }

  #drawCell(cell: CellView, column: Column, { row, index, contentInputs }: RowView): void {
    const { geometry, report, lookUp } = this.#services;
    const { name, owner, key, template } = column;
    const { renderer, cellPart } = column.model;
    this.#setAppParts(cell.element, row && cellPart && guard(cellPart, `the cellPart of ${owner}`, report)(row));
    if (!row || !(renderer || template)) {
      const text = row ? key.text(row) : '';
      const room = (cell.box.placed.width - CLEARANCE) / geometry.fontSize;
      return cell.showText(text, text.length * 0.65 < room && mostEms(text) < room);
    }
    const value = key.read(row);
    const context = { index, column: name, value };
    const inRow = lookupIn(row, context);
    cell.showContent({
      owner,
      template,
      renderer,
      row,
      context,
      lookup: (path) => lookUp(path, row) ?? inRow(path),
      inputs: [...contentInputs, value],
      fallback: () => key.text(row),
    });
  }

  #setAppParts(element: Element, given: string | null | undefined | false): void {
    const parts = given ? String(given) : '';
    const old = this.#appParts.get(element) ?? '';
    if (parts === old) return;
    element.part.remove(...(old.match(/\S+/g) ?? []));
    element.part.add(...(parts.match(/\S+/g) ?? []));
    this.#appParts.set(element, parts);
  }
}
