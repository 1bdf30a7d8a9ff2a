import { Content } from '../../core/content.js';
import { CHILD_CHANGED } from '../table-child.js';
import { create } from './dom.js';
import type { Table } from './table.js';

function assign(slot: HTMLSlotElement, elements: Element[]): void {
  const current = slot.assignedElements();
  if (current.length !== elements.length || current.some((element, i) => element !== elements[i]))
    slot.assign(...elements);
}

/** A slot whose content is passed over by Tab, until the user goes into its cell. */
export const quietSlot = (): HTMLSlotElement => create('slot', { tabIndex: -1 });

/** The table's children: the app's own, which it slots, and those it makes for custom content, where page CSS reaches. */
export class LightDom {
  #table: Table;
  #made = new Map<Content, HTMLSlotElement>();
  #observer?: MutationObserver;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Makes a child for a cell's content, and shows it in the cell. */
  createIn(cell: HTMLElement): Content {
    const content = new Content(this.#table.host, this.#table.host.appendChild(document.createElement('ace-content')));
    const slot = cell.appendChild(quietSlot());
    slot.assign(content.element);
    this.#made.set(content, slot);
    return content;
  }

  release(content: Content): void {
    this.#made.get(content)!.remove();
    this.#made.delete(content);
    content.element.remove();
  }

  /** Slots the app's children, and brings back any of ours that a framework has cleared. */
  update(): void {
    const { host } = this.#table;
    for (const slot of host.renderRoot.querySelectorAll<HTMLSlotElement>('slot[name]')) {
      assign(slot, [...host.querySelectorAll(`:scope > [slot=${slot.name}]`)]);
    }
    for (const [{ element }, slot] of this.#made)
      if (element.parentNode !== host) slot.assign(host.appendChild(element));
  }

  /** Puts each column that has a header or a filter of its own into its header cell. */
  slotHeaders(): void {
    for (const slot of this.#table.dom.head.querySelectorAll('slot')) {
      assign(slot, [this.#table.geometry.of(slot.closest('[role]'))!.column!.model as Element]);
    }
  }

  connect(): void {
    const { host } = this.#table;
    this.#observer = new MutationObserver((records) => {
      const isOurs = (node: Node) => node.nodeName === 'ACE-CONTENT';
      const foreign = records.some(({ addedNodes, removedNodes }) => ![...addedNodes, ...removedNodes].every(isOurs));
      if (foreign) host[CHILD_CHANGED]();
      else this.update();
    });
    this.#observer.observe(host, { childList: true });
  }

  disconnect(): void {
    this.#observer?.disconnect();
  }
}
