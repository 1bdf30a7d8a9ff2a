import { html, nothing } from 'lit';
import type { Band } from '../../grid/bands.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import { boxesOf, type PlacedColumn } from '../../grid/columns/placement.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { groupsOf } from '../../model/columns/header-groups.js';
import { runsAt, type GroupRun } from './group-runs.js';

const BAND = 'header-groups';

type Services = Needs<'rows' | 'geometry' | 'report' | 'nameOf'>;

/** The rows of headers that span the columns of a `headerGroup`. */
export class HeaderGroups implements Feature {
  #grid: Services;
  #paths = new WeakMap<Column, string[]>();
  #counted?: { columns: readonly Column[]; counts: Map<string, number> };
  #focusedColumn?: string;
  #laidOut?: { columns: readonly PlacedColumn[]; levels: GroupRun[][] };

  constructor(grid: Services) {
    this.#grid = grid;
  }

  readonly on: Feature['on'] = {
    focusin: (spot) => this.#nameNewColumn(spot),
    focusout: ({ cell, view }) => {
      if (view && this.#levels.length) cell.removeAttribute('aria-description');
    },
  };

  bands(): Band[] {
    return this.#levels.map((runs, level) => this.#bandOf(runs, level));
  }

  /** A group of one column has no other to lend it room. */
  headerNeeds(column: Column): HeaderNeeds {
    return { texts: this.#pathOf(column).filter((label) => this.#columnCounts.get(label) === 1) };
  }

  /** The grid does not scroll to a cell that spans columns, so a step along a level has to. */
  navigated(from: Spot, to: Spot): void {
    const isNewColumn = from.position === to.position || to.placed.index === 0;
    if (to.band?.startsWith(BAND) && from.cell !== to.cell && isNewColumn) this.#grid.geometry.reveal(to.placed);
  }

  /** Of the headers over a cell, Orca 43 reads only the topmost, which would leave the column itself unnamed. */
  #nameNewColumn({ cell, view, placed: { name, column } }: Spot): void {
    const isNew = name !== this.#focusedColumn;
    this.#focusedColumn = name;
    if (!isNew || !view || !column || cell.ariaColSpan || !this.#pathOf(column).length) return;
    cell.setAttribute('aria-description', this.#grid.nameOf(column));
  }

  /** How many columns each group has, by its label. */
  get #columnCounts(): Map<string, number> {
    const { columns } = this.#grid.rows.snapshot;
    if (this.#counted?.columns !== columns) {
      const counts = new Map<string, number>();
      for (const label of columns.flatMap((each) => this.#pathOf(each)))
        counts.set(label, (counts.get(label) ?? 0) + 1);
      this.#counted = { columns, counts };
    }
    return this.#counted.counts;
  }

  get #levels(): GroupRun[][] {
    const columns = this.#grid.geometry.all;
    if (this.#laidOut?.columns !== columns) {
      const pathOf = ({ column }: PlacedColumn) => (column ? this.#pathOf(column) : []);
      const depth = columns.reduce((deepest, placed) => Math.max(deepest, pathOf(placed).length), 0);
      this.#laidOut = { columns, levels: Array.from({ length: depth }, (_, level) => runsAt(level, columns, pathOf)) };
    }
    return this.#laidOut.levels;
  }

  #pathOf(column: Column): string[] {
    if (!this.#paths.has(column)) this.#paths.set(column, groupsOf(column, this.#grid.report));
    return this.#paths.get(column)!;
  }

  #bandOf(runs: readonly GroupRun[], level: number): Band {
    const { geometry } = this.#grid;
    const rendered = runs.filter(({ first, last }) =>
      geometry.window.some(({ placed }) => placed.index >= first.index && placed.index <= last.index),
    );
    const labels = new Map(rendered.map(({ first, label }) => [first, label]));
    // A label stays in sight, clear of the pinned columns, for as long as any of its columns does.
    const inset = `--_pinned:${geometry.pinnedWidth('start')}px`;
    return {
      name: `${BAND} level-${level}`,
      place: 'above headers',
      boxes: boxesOf(rendered, geometry.total),
      roleOf: (placed) => (labels.get(placed) ? 'columnheader' : 'gridcell'),
      partOf: (placed) => labels.get(placed) && 'header-group',
      renderCell: (placed) =>
        labels.get(placed) ? html`<span class="label" .style=${inset}>${labels.get(placed)}</span>` : nothing,
    };
  }
}
