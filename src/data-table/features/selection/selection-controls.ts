import { html } from 'lit';
import { live } from 'lit/directives/live.js';
import { HEADERS } from '../../grid/bands.js';
import type { LeadingColumn, PlacedColumn } from '../../grid/columns/placement.js';
import { CELL_CONTROL, setAttribute, setPart } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { hasMod } from '../../grid/input/chords.js';
import { isOnControl, type Spot } from '../../grid/input/spot.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Range } from '../../model/groups/groups.js';
import { openRuns } from '../../model/layout/open-runs.js';
import { locate, type SoughtRow } from '../../model/pipeline/locate.js';
import { runNow } from '../../model/tasks.js';
import type { View } from '../../model/types.js';
import type { RowSelection } from './row-selection.js';
import type { selectionStrings } from './strings.js';
import { extentOfNode, withRelatives } from './tree-selection.js';

type Services = Needs<'host' | 'rows' | 'geometry' | 'elements' | 'notices' | 'text', typeof selectionStrings>;

/** The row at which a Shift range starts, and what was last done to it. */
interface Anchor extends SoughtRow {
  isSelected: boolean;
  /** The view that `index` is in. */
  view: WeakRef<View>;
}

/** The checkboxes, clicks and keys with which the user selects rows. */
export class SelectionControls implements Feature {
  #grid: Services;
  #selection: RowSelection;
  #anchor?: Anchor;
  #column: LeadingColumn = { name: '\0selection', renderHeader: () => this.#renderHeader() };

  constructor(grid: Services, selection: RowSelection) {
    this.#grid = grid;
    this.#selection = selection;
  }

  #onKey = (spot: Spot, { key, shiftKey }: KeyboardEvent): boolean => {
    const { view, placed } = spot;
    if (this.#isSelectAll(spot)) this.#setAll(this.#selection.extent !== true, this.#announce);
    else if (this.#isGroupBox(spot)) this.#toggleGroup(view!);
    else if (!view?.row || view.rule || !this.#selection.isEnabled) return false;
    else if (placed.leading ? placed.leading === this.#column : key === ' ') this.#toggle(view, shiftKey);
    else return false;
    return true;
  };

  readonly keys: Feature['keys'] = {
    Space: this.#onKey,
    Enter: this.#onKey,
    'Shift+Space': this.#onKey,
    'Shift+Enter': this.#onKey,
    'Mod+A': () => {
      if (this.#selection.isMultiple) this.#setAll(true, this.#announce);
      return this.#selection.isMultiple;
    },
  };

  readonly on: Feature['on'] = {
    click: (spot, event) => this.#onClick(spot, event),
    pointerdown(spot, { shiftKey }) {
      // Shift and a click select rows, not the text between them.
      if (shiftKey && spot.view && !isOnControl(spot)) getSelection()?.removeAllRanges();
    },
  };

  /** Shift with an arrow selects the rows moved over, or unselects them on the way back. */
  navigated({ view: left }: Spot, { view: reached }: Spot, { shiftKey }: KeyboardEvent): void {
    if (!shiftKey || !this.#selection.isMultiple || !left?.row || !reached) return;
    const from = left.index;
    const to = reached.index;
    if (from === to || from < 0 || to < 0) return;
    if (this.#anchorIndex() < 0 || !this.#selection.selected.has(left)) this.#setAnchor(left, true);
    const start = this.#anchorIndex();
    const isGoingBack = Math.abs(to - start) < Math.abs(from - start);
    if (isGoingBack) this.#setBetween(from, to + Math.sign(from - to), false);
    else this.#setBetween(from, to, true);
  }

  /** The state of the checkbox of all rows. What is selected in a tree may be inside its folded nodes. */
  get extentOfAll(): boolean | 'mixed' {
    const { extent, selected } = this.#selection;
    return extent || (!!this.#grid.rows.snapshot.tree && selected.count > 0 && 'mixed');
  }

  /** Does what a click on that checkbox does. */
  toggleAll(): void {
    this.#grid.host.requestUpdate();
    this.#setAll(this.#selection.extent !== true);
  }

  /** The state of the checkbox of a group. */
  extentOf(range: Range): boolean | 'mixed' {
    const count = this.#selection.selected.countIn(this.#grid.rows.snapshot.view, range);
    return count > 0 && (count === range.to - range.from || 'mixed');
  }

  /** Does what a click on that checkbox does. */
  toggleRange(range: Range): void {
    this.#selection.setRanges([range], this.extentOf(range) !== true, this.#announce);
  }

  isOwnColumn(placed: PlacedColumn): boolean {
    return placed.leading === this.#column;
  }

  leadingColumn(): LeadingColumn | undefined {
    return this.#selection.isMultiple ? this.#column : undefined;
  }

  decorateRow(view: RowView): void {
    const { isEnabled, selected } = this.#selection;
    if (view.rule?.groupColumn) return this.#decorateGroup(view);
    if (view.rule || (!isEnabled && !view.element.ariaSelected)) return;
    const isSelected = isEnabled && selected.has(view);
    setPart(view.element, 'selected-row', isSelected);
    setAttribute(view.element, 'aria-selected', isEnabled && String(isSelected));
    // The focus is on a cell, and screen readers speak the state of that alone.
    for (const { element } of view.cells) setAttribute(element, 'aria-selected', isEnabled && String(isSelected));
    view.cellOf(this.#column.name)?.showCheckbox(this.#extentOfRow(view), this.#labelOf(view));
  }

  drawn(): void {
    setAttribute(this.#grid.elements.grid, 'aria-multiselectable', this.#selection.isMultiple && 'true');
  }

  #renderHeader(): unknown {
    const extent = this.extentOfAll;
    // `live`, because a click changes the box even when it selects nothing.
    return html`<label>
      <input
        type="checkbox"
        class=${CELL_CONTROL}
        tabindex="-1"
        .checked=${live(extent === true)}
        .indeterminate=${live(extent === 'mixed')}
      />
      <span class="visually-hidden">${this.#grid.text('selectAll')}</span>
    </label>`;
  }

  /** A checkbox names its row by the first text in it. */
  #labelOf({ row }: RowView): string {
    const { geometry, text } = this.#grid;
    const column = geometry.all.find((placed) => placed.column?.hasText)?.column;
    const name = row && column?.key.text(row);
    return name ? `${text('selectRow')}: ${name}` : text('selectRow');
  }

  #isSelectAll({ band, placed }: Spot): boolean {
    return band === HEADERS && placed.leading === this.#column;
  }

  #isGroupBox({ view, placed }: Spot): boolean {
    return !!view?.rule?.groupColumn && placed.leading === this.#column;
  }

  #decorateGroup(view: RowView): void {
    const cell = view.cellOf(this.#column.name);
    if (!cell) return;
    const { rows, text } = this.#grid;
    const { groups } = rows.snapshot;
    const { level } = view.rule!;
    const extent = this.extentOf(groups.rangeOf(view.index, level));
    const name = groups.keys[level].text(view.row!) || text('blank');
    cell.showCheckbox(extent, `${text('selectAll')}: ${name}`);
    setAttribute(cell.element, 'aria-selected', String(extent === true));
  }

  #toggleGroup({ index, rule }: RowView): void {
    this.toggleRange(this.#grid.rows.snapshot.groups.rangeOf(index, rule!.level));
  }

  #announce = (): void => {
    const { notices, text } = this.#grid;
    notices.announce(text('selectedCount', { count: this.#selection.countText }));
  };

  #onClick(spot: Spot, event: MouseEvent): boolean {
    const selection = this.#selection;
    const { view, placed } = spot;
    if (this.#isSelectAll(spot)) {
      this.toggleAll();
      return true;
    }
    if (this.#isGroupBox(spot)) {
      this.#toggleGroup(view!);
      return true;
    }
    if (!view?.row || view.rule || !selection.isEnabled) return false;
    if (placed.leading !== this.#column && (placed.leading || isOnControl(spot))) return false;
    // A plain click never leaves a single selection empty.
    const keeps = !selection.isMultiple && !hasMod(event) && selection.selected.has(view);
    if (!keeps) this.#toggle(view, event.shiftKey);
    return true;
  }

  /** Selects or unselects a row. `extend` does to a range what was last done to the row at its other end. */
  #toggle(view: RowView, extend: boolean): void {
    const selection = this.#selection;
    const start = extend && selection.isMultiple && view.index >= 0 ? this.#anchorIndex() : -1;
    if (start >= 0) return this.#setBetween(start, view.index, this.#anchor!.isSelected);
    const isSelected = this.#extentOfRow(view) !== true;
    this.#setAnchor(view, isSelected);
    // A row that is held on screen may have left the view.
    if (view.index < 0) selection.setPositions(isSelected, (each) => each(view.position));
    else this.#set([{ from: view.index, to: view.index + 1 }], isSelected);
  }

  /** Both ends are included, and the rows of folded groups are not. */
  #setBetween(a: number, b: number, isSelected: boolean): void {
    const range = { from: Math.min(a, b), to: Math.max(a, b) + 1 };
    this.#set(openRuns(this.#grid.rows.snapshot, range), isSelected);
  }

  #setAll(isSelected: boolean, then?: () => void): void {
    const { tree, view } = this.#grid.rows.snapshot;
    if (!tree) return this.#selection.setAll(isSelected, then);
    this.#set([{ from: 0, to: view.count }], isSelected);
    then?.();
  }

  #set(ranges: readonly Range[], isSelected: boolean): void {
    const selection = this.#selection;
    const { tree } = this.#grid.rows.snapshot;
    if (tree && selection.isMultiple)
      selection.setPositions(isSelected, withRelatives(tree, ranges, isSelected, this.#isSelected));
    else selection.setRanges(ranges, isSelected);
  }

  #isSelected = (position: number): boolean => this.#selection.selected.has({ position });

  /** In a tree, a row's checkbox stands for its descendants too. */
  #extentOfRow(view: RowView): boolean | 'mixed' {
    const { selected, isMultiple } = this.#selection;
    const { tree } = this.#grid.rows.snapshot;
    const node = isMultiple && selected.count ? tree?.nodes[view.index] : undefined;
    return node === undefined ? selected.has(view) : extentOfNode(tree!.forest, node, this.#isSelected);
  }

  #setAnchor({ row, index, position }: RowView, isSelected: boolean): void {
    const { identity, snapshot } = this.#grid.rows;
    this.#anchor = { key: identity.keyOf(row!), index, position, isSelected, view: new WeakRef(snapshot.view) };
  }

  /** Where the anchor's row is now; -1 if it is not in the view. */
  #anchorIndex(): number {
    const { identity, snapshot } = this.#grid.rows;
    const anchor = this.#anchor;
    if (!anchor) return -1;
    const index = runNow(locate([anchor], snapshot, snapshot, identity)).get(anchor.key)?.index ?? -1;
    // A lazy row may have left the cache.
    return index < 0 && anchor.view.deref() === snapshot.view ? anchor.index : index;
  }
}
