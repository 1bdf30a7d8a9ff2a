// The elements that the library adds to a page, to hold the app's content where the page's CSS and forms reach it.

/** The detail of `ace-content`. */
export interface ContentDetail {
  /** Holds the new content, and is also the event's target. */
  element: HTMLElement;
}

/** A table's containers are known by their tag, and all others by this attribute. */
export const CELL_CONTAINER = 'ace-content';
const MARK = 'data-ace-content';

const made = new WeakSet<Node>();
const unannounced = new Set<HTMLElement>();

export function createContainer(tag: typeof CELL_CONTAINER | 'div'): HTMLElement {
  const element = document.createElement(tag);
  if (tag !== CELL_CONTAINER) element.setAttribute(MARK, '');
  made.add(element);
  return element;
}

/** Whether a node was made by `createContainer`. A copy of one was not. */
export const isContainer = (node: Node): boolean => made.has(node);

/** The children that are copies of containers. They come back with a page that htmx or Turbo has saved. */
export function copiedContainersIn(host: Element): Element[] {
  return [...host.children].filter((child) => !made.has(child) && child.matches(`${CELL_CONTAINER}, [${MARK}]`));
}

/** Fires `ace-content` on a container, once the drawing in hand is over and a framework has filled it. */
export function announceContent(container: HTMLElement): void {
  if (!unannounced.size) queueMicrotask(fireAll);
  unannounced.add(container);
}

function fireAll(): void {
  const containers = [...unannounced];
  unannounced.clear();
  for (const element of containers) {
    if (element.isConnected)
      element.dispatchEvent(new CustomEvent('ace-content', { detail: { element }, bubbles: true }));
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-content': CustomEvent<ContentDetail>;
  }
}
