let serial = 0;

/** Sets an attribute, or removes it for null, until the signal aborts. A value that the app sets meanwhile stays. */
export function borrow(element: Element, name: string, value: string | null, signal: AbortSignal): void {
  const old = element.getAttribute(name);
  const write = (text: string | null) =>
    text === null ? element.removeAttribute(name) : element.setAttribute(name, text);
  write(value);
  signal.addEventListener('abort', () => element.getAttribute(name) === value && write(old));
}

/** Adds the tooltip to the target's accessible description, until the signal aborts. */
export function describe(target: HTMLElement, tooltip: HTMLElement, signal: AbortSignal): void {
  const ids = target.getAttribute('aria-describedby') ?? '';
  if (target.getRootNode() === tooltip.getRootNode()) {
    if (!tooltip.id) borrow(tooltip, 'id', `ace-tooltip-${++serial}`, signal);
    borrow(target, 'aria-describedby', `${ids} ${tooltip.id}`.trim(), signal);
  } else {
    // An id cannot be seen from another root, such as the table's, but an element can.
    const others = target.ariaDescribedByElements ?? [];
    borrow(target, 'aria-describedby', '', signal);
    target.ariaDescribedByElements = [...others, tooltip];
  }
}
