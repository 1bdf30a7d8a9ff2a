import { html } from 'lit';
import type { LeadingColumn } from '../../grid/columns/placement.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { RowTest } from '../../model/layout/rules.js';
import type { Request, Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { RowMap } from '../../model/rows/row-map.js';
import type { Store } from '../../model/rows/store.js';
import { Memo, type Task } from '../../model/tasks.js';
import type { detailStrings } from './strings.js';

export interface ExpandDetail<Row = object> {
  row: Row;
  expanded: boolean;
}

type Services = Needs<'host' | 'rows' | 'text', typeof detailStrings>;

/** Gives each row a button that opens its details, where the table has a conditional row for them. */
export class RowDetails implements Feature {
  /** For that conditional row. */
  readonly test: RowTest;
  #grid: Services;
  #open: RowMap<true>;
  /** Goes up when the app assigns the rows, which then have to be matched with the data. */
  #assignments = 0;
  #following = new Memo<void>();
  #followed?: Store;
  #column: LeadingColumn = {
    name: '\0details',
    renderHeader: () => html`<span class="visually-hidden">${this.#grid.text('details')}</span>`,
  };

  constructor(grid: Services) {
    this.#grid = grid;
    this.#open = new RowMap(grid.rows.identity);
    this.test = { passes: (row) => this.#open.get(row), inputs: [this], among: this.#open };
  }

  #toggle = ({ view, placed }: Spot): boolean => {
    if (placed.leading !== this.#column || !view?.row || view.rule) return false;
    const { row } = view;
    const expanded = !this.#open.get(row);
    this.#open.set(row, expanded || undefined);
    this.#grid.host.requestUpdate();
    this.#grid.host.emit('ace-expand', { row, expanded } satisfies ExpandDetail);
    return true;
  };

  readonly keys = { Enter: this.#toggle, Space: this.#toggle };
  readonly on = { click: this.#toggle };

  get rows(): object[] {
    return this.#open.rows;
  }

  assign(rows: readonly object[]): void {
    this.#open.clear();
    for (const row of rows) this.#open.set(row, true);
    this.#assignments++;
    this.#followed = undefined;
  }

  request({ marks }: Request): void {
    marks.push(this.#open.version);
  }

  *prepare({ view, store, pivot }: Snapshot): Task {
    if (pivot) return;
    if (!(view instanceof MemoryView)) {
      if (this.#open.size) for (const row of view.loaded!) this.#open.renew(row);
      return;
    }
    // Data that is empty may be about to be filled.
    if (!store.size && !this.#grid.rows.supply.isEdited) return;
    yield* this.#following.get([store, this.#assignments], () => this.#follow(store));
  }

  leadingColumn(): LeadingColumn | undefined {
    return this.#grid.rows.snapshot.rules.some(({ condition }) => condition === 'expanded') ? this.#column : undefined;
  }

  decorateRow(view: RowView): void {
    if (view.rule) view.isPanel = view.rule.condition === 'expanded';
    else view.cellOf(this.#column.name)?.showToggle(view.row && !!this.#open.get(view.row), this.#grid.text('details'));
  }

  *#follow(store: Store): Task {
    yield* this.#open.followStore(store, this.#followed);
    this.#followed = store;
  }
}
