import { pathOf } from '../../core/tree.js';
import { CONTROLS } from './dom.js';
import type { Placed } from './geometry.js';
import { onKeyDown } from './keyboard.js';
import type { RowView } from './row-view.js';
import type { Table } from './table.js';

/** The cell that something is in. */
export interface Spot {
  cell: HTMLElement;
  /** The first column that the cell covers. */
  placed: Placed;
  /** Its row of the whole grid, counted from the header's first. */
  position: number;
  /** In the body. */
  view?: RowView;
  /** The elements between the origin and the cell, innermost first. Empty on the cell itself. */
  inner: Element[];
}

export function locate(
  { host, geometry, body, painter, focus, dom }: Table,
  eventOrNode: Event | Node,
): Spot | undefined {
  const path = pathOf(eventOrNode);
  // Its own cells only: a detail row may hold another table.
  const depth = path.findIndex((element) => element.ariaColIndex && element.getRootNode() === host.renderRoot);
  const cell = path[depth] as HTMLElement;
  const placed = geometry.of(cell);
  if (!placed) return undefined;
  const row = cell.parentElement!;
  const view = body.viewOf(row);
  const position = view
    ? painter.headLines + view.line
    : row.parentNode === dom.head
      ? +row.ariaRowIndex! - 1
      : focus.lastPosition;
  return { cell, placed, position, view, inner: path.slice(0, depth) };
}

const INTERACTIVE = `${CONTROLS},label,[role=button],[role=checkbox]`;

/** The table's listeners: one of each kind on its root, however many rows there are. */
export class Interaction {
  #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  listen(): void {
    const table = this.#table;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type], spot?: Spot) => unknown,
    ) => {
      const listener = (event: Event) => {
        const spot = locate(table, event);
        // A popup may be inside a cell in the DOM, but is not part of it.
        const inPopup = spot && this.#isOn(spot, '[popover],dialog');
        if (spot?.view && (inPopup || (spot.view.rule?.condition === 'expanded' && spot.inner.length)))
          spot.view.touched = true;
        if (!inPopup) handle(event as HTMLElementEventMap[Type], spot);
      };
      table.host.renderRoot.addEventListener(type, listener, { signal: table.signal });
    };
    on('pointerdown', (event, spot) => this.#onPointerDown(event, spot));
    on('click', (event, spot) => this.#onClick(event, spot));
    on('dblclick', (_, spot) => spot && this.#onDoubleClick(spot));
    on('keydown', (event, spot) => this.#onKeyDown(event, spot));
    on('focusin', (event, spot) => spot && this.#onFocusIn(event, spot));
    on('focusout', (event) => table.editing.blurred(event));
    for (const type of ['input', 'change', 'compositionend', 'drop'] as const)
      on(type, (event, spot) => this.#onInput(event, spot));
  }

  /** Whether the press was a finger's, on the cell that already had the focus. */
  #tappedAgain = false;

  #onPointerDown(event: PointerEvent, spot?: Spot): void {
    this.#table.popup.pressed();
    this.#tappedAgain = event.pointerType === 'touch' && !!spot?.cell.matches(':focus');
    if (spot?.position === 0 && !spot.view)
      this.#table.columnActions.press(event, spot.cell, spot.placed, this.#isOn(spot, '.resizer'));
    // Shift and a click select rows, not the text between them.
    if (event.shiftKey && spot?.view && !this.#isOn(spot, INTERACTIVE)) getSelection()?.removeAllRanges();
  }

  #onClick(event: MouseEvent, spot?: Spot): void {
    const { selecting } = this.#table;
    const opener = this.#own(event)?.closest<HTMLElement>('[aria-haspopup]');
    if (opener) return this.#table.popup.toggle(opener, spot?.placed.column);
    if (!spot || event.defaultPrevented) return;
    const { view, placed, position, cell } = spot;
    const isControl = this.#isOn(spot, INTERACTIVE);
    if (!view) {
      if (position) return;
      if (placed.control === 'select') selecting.setAll(selecting.extent !== 'all');
      else if (placed.column && !isControl && !this.#table.columnActions.dragged)
        this.#table.criteria.userSort(placed.column, event.shiftKey);
    } else if (view.rule) {
      if (this.#table.marks.canFold(view.rule) && (!isControl || this.#own(event))) this.#table.marks.toggle(view);
    } else if (!view.row) event.preventDefault();
    else if (placed.control === 'expand') this.#table.marks.toggle(view);
    else if (placed.control) selecting.toggle(view.index, event.shiftKey);
    else if (isControl || (this.#tappedAgain && this.#table.editing.start(spot))) return;
    else if (selecting.enabled) {
      // A plain click never leaves a single selection empty.
      const keeps =
        !selecting.multiple &&
        !event.ctrlKey &&
        !event.metaKey &&
        selecting.selection.has(this.#table.snapshot.view, view.index);
      if (!keeps) selecting.toggle(view.index, event.shiftKey);
    }
    // The table's own checkboxes and buttons are worked through their cells.
    if (this.#own(event) && isControl) cell.focus({ preventScroll: true });
  }

  #onDoubleClick(spot: Spot): void {
    if (this.#isOn(spot, '.resizer')) this.#table.columnActions.resize(spot.placed.column!, undefined);
    else if (!this.#isOn(spot, INTERACTIVE)) this.#table.editing.start(spot);
  }

  #onKeyDown(event: KeyboardEvent, spot?: Spot): void {
    if (event.isComposing || event.defaultPrevented) return;
    const input = this.#own(event);
    if (event.key === 'Enter' && input?.dataset.part)
      this.#table.filterControls.typed(input as HTMLInputElement, spot?.placed.column, 'enter');
    if (spot && onKeyDown(this.#table, event, spot)) event.preventDefault();
  }

  #onFocusIn(event: FocusEvent, spot: Spot): void {
    this.#table.focus.entered(spot);
    // With no related target it is the window that has come back, which should move nothing.
    if (event.relatedTarget && spot.view?.element.dataset.parked) this.#table.focus.reveal();
  }

  #onInput(event: Event, spot?: Spot): void {
    const own = this.#own(event);
    const column = spot?.placed.column;
    if (own?.dataset.part && event.type !== 'drop') {
      const cause = (event as InputEvent).isComposing ? 'composing' : event.type === 'change' ? 'change' : 'input';
      this.#table.filterControls.typed(own as HTMLInputElement, column, cause);
    } else if (own instanceof HTMLSelectElement && column) {
      if (event.type === 'change') this.#table.choiceFilter.selected(own, column);
    } else if (!own && spot?.view) {
      spot.view.touched = true;
      if (!spot.view.rule) this.#table.body.keptColumns.add(spot.placed.name);
    }
  }

  /** An event's target, if that is one of the table's own elements rather than the app's content. */
  #own({ target }: Event): HTMLElement | undefined {
    return (target as Node).getRootNode() === this.#table.host.renderRoot ? (target as HTMLElement) : undefined;
  }

  #isOn({ inner }: Spot, selector: string): boolean {
    return inner.some((element) => element.matches(selector));
  }
}
