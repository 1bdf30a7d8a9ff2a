import { reasonOf } from '../../../core/errors.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import type { PlacedColumn } from '../../grid/columns/placement.js';
import { create, setAttribute } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { isOn, type Spot } from '../../grid/input/spot.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { firstWhere } from '../../model/search.js';
import { isBlank } from '../../model/values/values.js';
import type { ShownTotal, Totals } from '../totals/totals.js';
import type { treeStrings } from './strings.js';
import type { TreeState } from './tree-state.js';

/** Room for the toggle and a few levels. */
const LEAST_WIDTH = 220;
const ROW_ATTRIBUTES = ['aria-level', 'aria-posinset', 'aria-setsize', 'aria-expanded', 'data-subtotal'];

type Services = Needs<'rows' | 'geometry' | 'body' | 'elements' | 'focus' | 'notices' | 'text', typeof treeStrings>;

interface Helpers {
  tree: TreeState;
  totals: Pick<Totals, 'readerOf'>;
}

/** Draws a tree's nodes, and gives them their clicks and keys, as in the ARIA treegrid pattern. */
export class TreeRows implements Feature {
  #grid: Services;
  #tree: TreeState;
  #totals: Helpers['totals'];

  constructor(grid: Services, { tree, totals }: Helpers) {
    this.#grid = grid;
    this.#tree = tree;
    this.#totals = totals;
  }

  readonly keys: Feature['keys'] = {
    Enter: (spot) => this.#toggle(spot),
    Space: (spot) => this.#toggle(spot),
    Forward: (spot) => this.#toggle(spot, true),
    Backward: (spot) => this.#toggle(spot, false) || this.#goToParent(spot),
  };

  readonly on = { click: (spot: Spot) => isOn(spot, '.toggle') && this.#toggle(spot) };

  /** Gives, by index of the view as it is now, what a column shows for the parents that have no value of their own. */
  rollUpsOf(column: Column): ((index: number) => ShownTotal | undefined) | undefined {
    const { tree } = this.#grid.rows.snapshot;
    const totalOf = this.#totals.readerOf(column);
    if (!tree || !totalOf) return undefined;
    const { forest, nodes } = tree;
    return (index) => {
      const node = nodes[index];
      const isRolledUp = forest.isParent(node) && isBlank(column.key.read(forest.rowOf(node)));
      return isRolledUp ? totalOf(forest.leavesOf(node)) : undefined;
    };
  }

  headerNeeds(column: Column): HeaderNeeds {
    const { snapshot, visibleColumns } = this.#grid.rows;
    return { least: snapshot.tree && column === treeColumnOf(visibleColumns) ? LEAST_WIDTH : 0 };
  }

  decorateRow(view: RowView): void {
    const { element, rule, index } = view;
    const { tree } = this.#grid.rows.snapshot;
    const node = tree?.nodes[index];
    if (node === undefined) return element.ariaLevel && !tree ? this.#undecorate(view) : undefined;
    const { forest } = tree!;
    const depth = forest.depths[node] + (rule ? 1 : 0);
    if (element.ariaLevel !== String(depth + 1)) element.style.setProperty('--_depth', String(depth));
    setAttribute(element, 'aria-level', String(depth + 1));
    if (rule) return rule.id === this.#tree.branches.rule.id ? this.#drawWait(view) : undefined;
    const isOpen = this.#tree.isBranch(node) ? this.#tree.isOpen(node) : undefined;
    setAttribute(element, 'aria-posinset', String(forest.places[node]));
    setAttribute(element, 'aria-setsize', String(forest.familySize(node)));
    setAttribute(element, 'aria-expanded', isOpen !== undefined && String(isOpen));
    element.toggleAttribute('data-subtotal', isOpen !== undefined && !!this.#grid.rows.snapshot.pivot);
    const treeColumn = this.#column;
    for (const cell of view.cells) {
      this.#markCell(cell, cell.box.placed === treeColumn, isOpen);
      this.#rollUp(cell, index);
    }
  }

  /** Fetches the branches of the open nodes that have come into sight. */
  drawn(): void {
    const { rows, body, elements } = this.#grid;
    const { tree } = rows.snapshot;
    setAttribute(elements.grid, 'role', tree ? 'treegrid' : 'grid');
    if (!tree || rows.busy) return;
    for (const { index, rule, row } of body.inView) {
      const node = tree.nodes[index];
      if (!rule && node !== undefined && this.#tree.isUnloaded(node) && this.#tree.isOpen(node))
        this.#tree.branches.load(row!);
    }
  }

  get #column(): PlacedColumn | undefined {
    const { geometry } = this.#grid;
    return geometry.byName(treeColumnOf(geometry.all.flatMap(({ column }) => column ?? []))?.name);
  }

  #markCell(cell: CellView, isTreeCell: boolean, isOpen: boolean | undefined): void {
    if (!isTreeCell && !cell.element.hasAttribute('data-tree')) return;
    cell.element.toggleAttribute('data-tree', isTreeCell);
    cell.showToggle(isTreeCell ? isOpen : undefined, this.#grid.text('toggleNode'));
  }

  #rollUp(cell: CellView, index: number): void {
    const { element, box } = cell;
    const total = box.placed.column && this.rollUpsOf(box.placed.column)?.(index);
    if (total) cell.showText(total.text);
    else if (!element.hasAttribute('data-rolled-up')) return;
    element.toggleAttribute('data-rolled-up', !!total);
    element.toggleAttribute('data-skipped', !!total?.note);
    setAttribute(element, 'title', total?.note);
  }

  #undecorate(view: RowView): void {
    for (const name of ROW_ATTRIBUTES) view.element.removeAttribute(name);
    for (const cell of view.cells) {
      this.#markCell(cell, false, undefined);
      this.#rollUp(cell, -1);
    }
  }

  /** The row that stands in for a branch. */
  #drawWait(view: RowView): void {
    const { geometry, focus, text } = this.#grid;
    const { branches } = this.#tree;
    const wait = branches.waits.get(view.row!);
    const isFailed = wait?.state === 'failed';
    const box = { placed: geometry.all[0], span: geometry.all.length, className: 'cell whole', style: '' };
    view.arrangeCells([{ id: 'whole', box, part: 'conditional-cell' }]);
    const [cell] = view.cells;
    setAttribute(view.element, 'part', `conditional-row ${isFailed ? 'branch-error' : 'branch-placeholder'}`);
    setAttribute(view.element, 'class', `row branch ${isFailed ? 'failed' : ''}`);
    cell.element.toggleAttribute('data-tree', true);
    cell.showText(isFailed ? text('loadFailed', { reason: reasonOf(wait.cause) }) : text('loading'));
    const button = cell.element.querySelector('button');
    if (!isFailed) return button?.remove();
    if (button) return;
    const onclick = () => {
      // The button is about to go.
      focus.moveTo(focus.bodyStart + view.line - 1, this.#column!.index);
      branches.cancel(view.row!);
      branches.load(view.row!);
    };
    cell.element.append(create('button', { className: 'button', tabIndex: -1, textContent: text('retry'), onclick }));
    this.#grid.notices.announce(text('loadFailed', { reason: reasonOf(wait.cause) }));
  }

  /** The node whose tree cell a spot is in. */
  #nodeAt({ view, placed }: Spot): number | undefined {
    return view && !view.rule && placed === this.#column ? this.#grid.rows.snapshot.tree?.nodes[view.index] : undefined;
  }

  /** With `open`, only a node that is not so already is toggled. */
  #toggle(spot: Spot, open?: boolean): boolean {
    const node = this.#nodeAt(spot);
    if (node === undefined || !this.#tree.isBranch(node) || this.#tree.isOpen(node) === open) return false;
    this.#tree.toggle(spot.view!.index);
    return true;
  }

  /** Only from the first column, so that the arrow still reaches the cells before the tree's. */
  #goToParent(spot: Spot): boolean {
    const { rows, focus } = this.#grid;
    const node = this.#nodeAt(spot);
    if (node === undefined || spot.placed.index > 0) return false;
    const { forest, nodes } = rows.snapshot.tree!;
    const parent = forest.parents[node];
    const line =
      parent < 0 ? -1 : rows.snapshot.layout.lineOf(firstWhere(nodes.length, (index) => nodes[index] >= parent));
    return line >= 0 && focus.moveTo(focus.bodyStart + line);
  }
}

function treeColumnOf(visible: readonly Column[]): Column | undefined {
  return visible.find(({ model }) => model.treeColumn) ?? visible[0];
}
