import { create, setAttribute, setPart } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import { contains, type Block, type Corner } from './cell-range.js';
import type { RangeSelection } from './range-selection.js';

/** The class of the grip at a range's last corner. */
export const HANDLE = 'range-handle';

/** Which of a block's edges a cell is on, as words for the styles; false for a cell outside it. */
function edgesOf(block: Block | undefined, corner: Corner): string | false {
  if (!block || !contains(block, corner)) return false;
  const { from, to, columns } = block;
  const { index, column } = corner;
  const edges = [
    index === from && 'top',
    index === to && 'bottom',
    column === columns[0].name && 'start',
    column === columns.at(-1)!.name && 'end',
  ];
  return ['in', ...edges.filter(Boolean)].join(' ');
}

/** Draws the range, its handle, and how far a fill would reach. It comes after the rows' own selection. */
export class RangeMarks implements Feature {
  #grid: Needs<'elements'>;
  #selection: RangeSelection;
  #fill: { readonly reach?: Block };
  #handle?: HTMLElement;
  /** Looked up once for all the rows of a drawing. */
  #drawing?: { block?: Block };
  /** The rows that have to be cleaned if ranges are turned off. */
  #marked = new WeakSet<RowView>();

  constructor(grid: Needs<'elements'>, selection: RangeSelection, fill: { readonly reach?: Block }) {
    this.#grid = grid;
    this.#selection = selection;
    this.#fill = fill;
  }

  decorateRow(view: RowView): void {
    const { isEnabled, corners } = this.#selection;
    if (view.rule || !(isEnabled || this.#marked.delete(view))) return;
    if (isEnabled) this.#marked.add(view);
    const { block } = (this.#drawing ??= { block: this.#selection.block });
    // All the rows that have left the view have one index.
    const isOtherRow = view.index < 0 && view.position !== corners?.anchor.position;
    const rowState = view.element.ariaSelected;
    for (const { element, box } of view.cells) {
      if (!box.placed.column) continue;
      const corner = { index: view.index, column: box.placed.name };
      const edges = !isOtherRow && edgesOf(block, corner);
      setAttribute(element, 'data-range', edges);
      setAttribute(element, 'data-fill', !isOtherRow && edgesOf(this.#fill.reach, corner));
      setAttribute(element, 'aria-selected', edges ? 'true' : (rowState ?? (isEnabled && 'false')));
      setPart(element, 'selected-cell', !!edges);
      this.#placeHandle(element, !!edges && edges.includes('bottom') && edges.includes('end'), block);
    }
  }

  drawn(): void {
    const { grid } = this.#grid.elements;
    const { isEnabled } = this.#selection;
    this.#drawing = undefined;
    setAttribute(grid, 'data-cell-selection', isEnabled && 'on');
    if (isEnabled) setAttribute(grid, 'aria-multiselectable', 'true');
  }

  #placeHandle(cell: HTMLElement, isCorner: boolean, block: Block | undefined): void {
    if (!isCorner) {
      if (this.#handle?.parentNode === cell) this.#handle.remove();
      return;
    }
    // A cell that awaits typing is editable content, of which the handle must not be part.
    this.#handle ??= create('span', { className: HANDLE, ariaHidden: 'true', contentEditable: 'false' });
    setAttribute(this.#handle, 'part', 'range-handle');
    const canFill = block!.from >= 0 && block!.columns.some(({ model }) => model.editable);
    setAttribute(this.#handle, 'data-fills', canFill && 'true');
    if (this.#handle.parentNode !== cell) cell.append(this.#handle);
  }
}
