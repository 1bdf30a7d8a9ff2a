import { CELL_CONTAINER, copiedContainersIn, createContainer, isContainer } from '../../core/containers.js';
import { Content } from '../../core/content.js';
import { create } from './dom.js';
import type { GridHost } from './host.js';

/** Fills a slot, and only if that changes it. */
export function assignSlot(slot: HTMLSlotElement, elements: Element[]): void {
  const current = slot.assignedElements();
  const isSame = current.length === elements.length && current.every((element, i) => element === elements[i]);
  if (!isSame) slot.assign(...elements);
}

/** The children that name a slot. A selector would search all that is in them, which may be a long inner table. */
export function childrenFor(host: Element, slotName: string): Element[] {
  return [...host.children].filter(({ slot }) => slot === slotName);
}

/** The table's children: the app's own, which it slots, and those it makes for custom content, where page CSS reaches. */
export class LightDom {
  #host: GridHost;
  #made = new Map<Content, HTMLSlotElement>();

  constructor(host: GridHost) {
    this.#host = host;
  }

  /** False while a framework has yet to hydrate the table, which may then add no children. */
  get isOpen(): boolean {
    return this.#host.hydrated;
  }

  /** Makes a child for custom content, and shows it in an element of the grid. */
  createIn(parent: HTMLElement): Content {
    const content = new Content(this.#host, this.#host.appendChild(createContainer(CELL_CONTAINER)));
    // Tab passes over the content of such a slot, until the user goes into its cell.
    const slot = parent.appendChild(create('slot', { tabIndex: -1 }));
    slot.assign(content.element);
    this.#made.set(content, slot);
    return content;
  }

  release(content: Content): void {
    this.#made.get(content)!.remove();
    this.#made.delete(content);
    content.element.remove();
  }

  /** Has a framework fill in the content that it was last asked for. */
  flush(): void {
    this.#host.beforeMeasure?.();
  }

  /** Drops the content that came back with a saved page, whose controls would be submitted twice. */
  dropCopies(): void {
    for (const copy of copiedContainersIn(this.#host)) copy.remove();
  }

  /** Slots the app's children, and brings back any of ours that a framework has cleared. */
  update(): void {
    const host = this.#host;
    for (const slot of host.renderRoot.querySelectorAll<HTMLSlotElement>('slot[name]')) {
      assignSlot(slot, childrenFor(host, slot.name));
    }
    for (const [{ element }, slot] of this.#made) {
      if (element.parentNode !== host) slot.assign(host.appendChild(element));
    }
  }

  /** Calls back when the app adds or removes children, until the signal aborts. */
  watch(onChange: () => void, signal: AbortSignal): void {
    const observer = new MutationObserver((records) => {
      if (records.every(({ addedNodes, removedNodes }) => [...addedNodes, ...removedNodes].every(isContainer)))
        this.update();
      else onChange();
    });
    observer.observe(this.#host, { childList: true });
    signal.addEventListener('abort', () => observer.disconnect());
  }
}
