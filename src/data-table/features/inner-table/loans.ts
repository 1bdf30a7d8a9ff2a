import { CELL_CONTAINER, copiedContainersIn } from '../../../core/containers.js';
import { create, setAttribute } from '../../grid/dom.js';

/** Pairs a container with the ticket in its cell, in a form that outlasts the page being saved as HTML. */
const TICKET = 'data-ticket';
export const TICKETS = `${CELL_CONTAINER}[${TICKET}]`;

/** A cell of the inner table whose children are on screen. */
interface Loan {
  cell: HTMLTableCellElement;
  /** Holds their place in the cell. */
  ticket: HTMLElement;
  container: HTMLElement;
  /** A `<tr>` and a `<td>` round them, so that `closest('tr')` finds the row's classes and data. */
  standInRow: HTMLElement;
  standInCell: HTMLElement;
}

/** What the loans need of whoever watches the table for the page's changes. */
interface Watcher {
  watch(element: Element): void;
  /** Makes a change that is not one of the page's. */
  quietly(change: () => void): void;
}

let lastTicket = 0;

function createStandIn(tag: 'tr' | 'td'): HTMLElement {
  const element = create(tag, { role: 'none' });
  element.style.setProperty('display', 'contents', 'important');
  return element;
}

/** Names the form of each control that would lose it by being moved: one that is round the table but not its element. */
function tieToForms(cell: Element, host: Element): void {
  // Any member of a form is slow to read while its controls move, as it may be the name of one of them.
  const outer = host.closest('form');
  for (const control of cell.querySelectorAll<HTMLInputElement>(':is(input, select, textarea, button):not([form])')) {
    const { form } = control;
    if (!form || form === outer || cell.contains(form)) continue;
    // Not its `id` property, which a control of that name hides.
    if (!form.getAttribute('id')) form.setAttribute('id', `ace-form-${Math.random().toString(36).slice(2)}`);
    control.setAttribute('form', form.getAttribute('id')!);
  }
}

function copyLooks(from: Element, to: Element): void {
  for (const name of new Set([...from.getAttributeNames(), ...to.getAttributeNames()])) {
    if (!/^(class|lang|dir|data-(?!hx-|htmx-).*)$/.test(name)) continue;
    if (from.hasAttribute(name)) to.setAttribute(name, from.getAttribute(name)!);
    else to.removeAttribute(name);
  }
}

/**
 * Shows the very nodes that the server sent, so that their listeners and what the user typed in them are kept. Only a
 * child of the table's element can be slotted, so they are moved out of their cell for as long as it is rendered.
 */
export class Loans {
  #host: Element;
  #watcher: Watcher;
  #byCell = new Map<Element, Loan>();
  /** By container, ticket and stand-in cell. */
  #byPart = new WeakMap<Node, Loan>();
  #swaps?: MutationObserver;

  constructor(host: Element, watcher: Watcher) {
    this.#host = host;
    this.#watcher = watcher;
  }

  /** The element that a cell's children are in at the moment. */
  contentOf = (cell: HTMLTableCellElement): Element => this.#byCell.get(cell)?.standInCell ?? cell;

  /** The element with the nodes that a ticket holds the place of. */
  redeem(ticket: Element): Element | undefined {
    return this.#byPart.get(ticket)?.standInCell;
  }

  /** The cell that an element stands in for, or else that element. */
  homeOf(element: Element): Element {
    return this.#byPart.get(element)?.cell ?? element;
  }

  /** Gives what to show in a container: a cell's children, or with no cell, nothing. */
  lend(cell: HTMLTableCellElement | undefined, container: HTMLElement): HTMLElement | undefined {
    const previous = this.#byPart.get(container);
    if (previous?.container === container && previous.cell !== cell) this.#end(previous);
    if (!cell) return undefined;
    const loan = this.#byCell.get(cell) ?? this.#begin(cell, container);
    loan.container = container;
    this.#byPart.set(container, loan);
    setAttribute(container, TICKET, loan.ticket.getAttribute(TICKET)!);
    copyLooks(cell.parentElement ?? cell, loan.standInRow);
    copyLooks(cell, loan.standInCell);
    (this.#swaps ??= new MutationObserver(() => this.#passOnSwaps())).observe(container, { childList: true });
    this.#swaps.observe(loan.standInRow, { childList: true });
    return loan.standInRow;
  }

  /** Gives back the nodes that are no longer rendered, or whose cell has left this table. */
  collect(table: Element | undefined): void {
    for (const loan of this.#byCell.values()) {
      if (loan.container.parentNode !== this.#host || !table?.contains(loan.cell)) this.#end(loan);
    }
  }

  /** Ends the loan of a cell that the page has written to. Returns whether there was one. */
  recall(cell: Element): boolean {
    const loan = this.#byCell.get(cell);
    if (loan) this.#end(loan);
    return !!loan;
  }

  /** Makes a table whole that was saved with its page, by htmx or Turbo, while some of its cells were on loan. */
  mendCopy(table: Element): void {
    for (const copy of copiedContainersIn(this.#host)) {
      const ticket = table.querySelector(`${CELL_CONTAINER}[${TICKET}="${Number(copy.getAttribute(TICKET))}"]`);
      // The HTML parser drops a row and a cell that are outside a table.
      const content = copy.querySelector(':scope > tr > td') ?? copy;
      if (ticket && !this.#byPart.has(ticket)) ticket.replaceWith(...content.childNodes);
    }
  }

  #begin(cell: HTMLTableCellElement, container: HTMLElement): Loan {
    const ticket = document.createElement(CELL_CONTAINER);
    ticket.setAttribute(TICKET, String(++lastTicket));
    const standInRow = createStandIn('tr');
    const standInCell = standInRow.appendChild(createStandIn('td'));
    this.#watcher.quietly(() => {
      tieToForms(cell, this.#host);
      standInCell.append(...cell.childNodes);
      cell.append(ticket);
    });
    this.#watcher.watch(standInCell);
    const loan = { cell, ticket, container, standInRow, standInCell };
    this.#byCell.set(cell, loan);
    this.#byPart.set(ticket, loan).set(standInCell, loan);
    return loan;
  }

  /** Where the page has taken the ticket away it has filled the cell anew, and the old nodes are dropped. */
  #end(loan: Loan): void {
    const { cell, ticket, container, standInRow, standInCell } = loan;
    if (this.#byCell.get(cell) !== loan) return;
    this.#byCell.delete(cell);
    container.removeAttribute(TICKET);
    this.#watcher.quietly(() => {
      ticket.replaceWith(...standInCell.childNodes);
      standInRow.remove();
    });
  }

  /** Does to the real row or cell what the page has done to its stand-in, as with `hx-target="closest tr"`. */
  #passOnSwaps(): void {
    for (const loan of [...this.#byCell.values()]) {
      const { cell, container, standInRow, standInCell } = loan;
      const rows = [...container.children];
      const cells = [...standInRow.children];
      const isIntact = rows.length === 1 && rows[0] === standInRow && cells.length === 1 && cells[0] === standInCell;
      const row = cell.parentElement;
      if (isIntact || !row || container.parentNode !== this.#host) continue;
      if (cells.length > 1) row.replaceChildren(...cells.map((each) => this.homeOf(each)));
      else if (cells[0] !== standInCell) cell.replaceWith(...cells);
      else row.replaceWith(...rows.map((each) => (each === standInRow ? row : each)));
    }
  }
}
