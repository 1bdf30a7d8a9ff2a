import { nothing } from 'lit';
import { follow, place } from '../../core/float.js';
import { listen } from '../../core/listen.js';
import { pathOf } from '../../core/tree.js';
import type { Column } from '../model/columns/columns.js';
import { renderColumnChooser } from './column-chooser.js';
import { controlsIn } from './dom.js';
import { hasSlot } from './header.js';
import type { Table } from './table.js';

interface Open {
  /** The filter's column; null for the column chooser. */
  name: string | null;
  anchor: HTMLElement;
  /** The table's own popover, or that of a column with a filter slot. */
  element: HTMLElement;
  /** Ends the listeners. Set once it is showing. */
  shown?: AbortController;
}

/** The one popup that a table has open: a filter's, or the column chooser. */
export class Popup {
  #table: Table;
  #open?: Open;
  /** The button of the popup that was open when the pointer last went down. */
  #pressedWith?: HTMLElement;

  constructor(table: Table) {
    this.#table = table;
  }

  isOpenFor(name: string | null): boolean {
    return this.#open?.name === name;
  }

  pressed(): void {
    this.#pressedWith = this.#open?.anchor;
  }

  /** Opens a column's filter, or with no column the chooser, unless this is the click that closes it. */
  toggle(anchor: HTMLElement, column?: Column): void {
    const closing = anchor === this.#pressedWith || anchor === this.#open?.anchor;
    this.#pressedWith = undefined;
    this.close();
    if (closing) return;
    const own =
      column &&
      hasSlot(column, 'filter') &&
      (column.model as Element).shadowRoot!.querySelector<HTMLElement>('[popover]');
    this.#open = { name: column?.name ?? null, anchor, element: own || this.#table.dom.popup };
    this.#table.choiceFilter.reset();
  }

  render(): unknown {
    const table = this.#table;
    if (!this.#open || this.#open.element !== table.dom.popup) return nothing;
    if (this.#open.name === null) return renderColumnChooser(table);
    return this.#column ? table.choiceFilter.renderList(this.#column) : nothing;
  }

  /** Shows the popup once its content is rendered, and closes it when its button is gone. */
  updated(): void {
    const table = this.#table;
    const open = this.#open;
    if (!open?.anchor.isConnected) return this.close();
    if (open.shown) return;
    const { anchor, element } = open;
    const { signal } = (open.shown = new AbortController());
    const column = this.#column;
    element.ariaLabel = column ? table.text('filterColumn', { column: table.nameOf(column) }) : table.text('columns');

    element.showPopover();
    follow(anchor, element, signal, () => table.host.track(place(anchor, element, 'bottom-start', 4)));
    listen(element, 'beforetoggle', ({ target }) => target === element && this.#closed(), signal);
    listen(element, 'focusout', this.#onFocusOut, signal);

    (controlsIn(element)[0] ?? element).focus({ preventScroll: true });
  }

  get #column(): Column | undefined {
    return this.#table.snapshot.columns.find(({ name }) => name === this.#open?.name);
  }

  #onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    const { element, anchor } = this.#open!;
    if (relatedTarget && relatedTarget !== anchor && !pathOf(relatedTarget as Node).includes(element)) this.close();
  };

  close(): void {
    if (this.#open?.element.matches(':popover-open')) this.#open.element.hidePopover();
    this.#closed();
  }

  #closed(): void {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    open.shown?.abort();
    // Browsers give the focus back by themselves only outside shadow roots.
    if (open.element.matches(':focus-within')) open.anchor.focus({ preventScroll: true });
    this.#table.host.requestUpdate();
  }
}
