/** The element that a node or an event is at, and its ancestors as they are rendered: through slots and shadow roots. */
export function pathOf(eventOrNode: Event | Node): Element[] {
  const path = [];
  let node = (eventOrNode instanceof Event ? (eventOrNode.composedPath()[0] ?? eventOrNode.target) : eventOrNode) as
    Node | undefined;
  for (; node; node = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host) {
    if (node instanceof Element) path.push(node);
  }
  return path;
}
