import type { Rule } from '../../model/layout/rules.js';
import { sameItems } from '../../model/tasks.js';
import { arrange, create } from '../dom.js';
import { CellView, type CellPlan, type ContentServices } from './cell-view.js';

/** One rendered line of the body: a data row, the placeholder of one that is loading, or a rule's row. */
export class RowView {
  readonly element = create('div', { role: 'row', className: 'row' });
  /** What it stands for: a row's key, a group's path, or the index of a row that is not loaded. */
  key: unknown;
  row?: object;
  rule?: Rule;
  /** In the view; -1 for a kept row that is no longer in it. */
  index = -1;
  /** In the store; -1 for a lazy row. */
  position = -1;
  /** In the layout; -1 for a kept row that is no longer in it. */
  line = -1;
  /** Whether the user has worked in it, so that it must never be recycled. */
  touched = false;
  /** Whether its content is a form of its own, which keeps the arrow keys and is touched by any use. */
  isPanel = false;
  /** What a renderer's content depends on, beside its row. */
  contentInputs: readonly unknown[] = [];
  /** In order. */
  cells: readonly CellView[] = [];
  #services: ContentServices;
  #cellsById = new Map<unknown, CellView>();
  #plans?: readonly CellPlan[];
  #drawnFor?: readonly unknown[];

  constructor(services: ContentServices) {
    this.#services = services;
  }

  /** Whether it is kept while out of sight. */
  get isParked(): boolean {
    return this.element.hasAttribute('data-parked');
  }

  /** Of a data row, the id is the name of the cell's column. */
  cellOf(id: unknown): CellView | undefined {
    return this.#cellsById.get(id);
  }

  /** Makes the row hold exactly these cells. */
  arrangeCells(plans: readonly CellPlan[]): void {
    if (plans === this.#plans) return;
    this.#plans = plans;
    const old = this.#cellsById;
    const cells = new Map(plans.map((plan) => [plan.id, old.get(plan.id) ?? new CellView(this.#services, plan)]));
    for (const [id, cell] of old) {
      if (cells.has(id)) continue;
      cell.release();
      cell.element.remove();
    }
    this.#cellsById = cells;
    this.cells = [...cells.values()];
    this.cells.forEach((cell, i) => cell.place(plans[i].box));
    const elements = this.cells.map(({ element }) => element);
    if (!old.size) this.element.append(...elements);
    else arrange(this.element, elements, [elements.find(({ tabIndex }) => tabIndex === 0)]);
  }

  /** Whether it has yet to be drawn for these inputs. It is then taken to have been. */
  isStale(inputs: readonly unknown[]): boolean {
    const isStale = !sameItems(this.#drawnFor, inputs);
    this.#drawnFor = inputs;
    return isStale;
  }

  /** Readies it for another row, or for disposal. */
  release(): void {
    for (const cell of this.cells) cell.release();
    this.#drawnFor = undefined;
    this.touched = false;
  }
}
