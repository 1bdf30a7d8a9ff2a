/** The node that another is rendered in: its slot, its parent, or the host of a shadow root. */
function renderedParentOf(node: Node): Node | null {
  return (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host ?? null;
}

function ancestryOf(start: Node | null): Node[] {
  const nodes = [];
  for (let node = start; node; node = renderedParentOf(node)) nodes.push(node);
  return nodes;
}

/** An event's own path holds even if an earlier listener has replaced its target, but it is empty after dispatch. */
function pathOfEvent(event: Event): EventTarget[] {
  const path = event.composedPath();
  return path.length ? path : ancestryOf(event.target as Node | null);
}

/** The element that a node or an event is at, and its ancestors as they are rendered: through slots and shadow roots. */
export function pathOf(eventOrNode: Event | Node): Element[] {
  const path = 'composedPath' in eventOrNode ? pathOfEvent(eventOrNode) : ancestryOf(eventOrNode);
  // Not `instanceof`, which fails for an element that came from another frame.
  return path.filter((target): target is Element => (target as Node).nodeType === Node.ELEMENT_NODE);
}
