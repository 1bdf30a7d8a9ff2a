/** The element that a node or an event is at, and its ancestors as they are rendered: through slots and shadow roots. */
export function pathOf(eventOrNode: Event | Node): Element[] {
  // An event's own path holds even if an earlier listener has replaced its target.
  const path = eventOrNode instanceof Event ? eventOrNode.composedPath() : [];
  let node = (path[0] ? null : eventOrNode instanceof Event ? eventOrNode.target : eventOrNode) as Node | null;
  for (; node; node = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host) path.push(node);
  return path.filter((target) => target instanceof Element);
}
