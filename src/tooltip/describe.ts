let serial = 0;

function write(element: Element, name: string, value: string | null | undefined): void {
  if (value == null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/** Sets an attribute until the signal aborts. A value that the app sets meanwhile stays. */
export function borrow(element: Element, name: string, value: string, signal: AbortSignal): void {
  const old = element.getAttribute(name);
  write(element, name, value);
  signal.addEventListener('abort', () => element.getAttribute(name) === value && write(element, name, old));
}

/** Adds words to an attribute, if it lacks them, until the signal aborts. What others add or remove meanwhile stays. */
function extend(element: Element, name: string, words: string, signal: AbortSignal): void {
  const read = () => ` ${element.getAttribute(name) ?? ''} `;
  if (!words || read().includes(` ${words} `)) return;
  write(element, name, (read() + words).trim());
  signal.addEventListener('abort', () => write(element, name, read().replace(` ${words} `, ' ').trim() || null));
}

/**
 * Adds the tooltip to the target's accessible description, until the signal aborts. With `mend` it writes only what
 * has gone missing, so that two tooltips which watch one target come to rest.
 */
export function describe(target: HTMLElement, tooltip: HTMLElement, signal: AbortSignal, mend?: boolean): void {
  const others = target.ariaDescribedByElements ?? [];
  if (target.getRootNode() === tooltip.getRootNode() && (others.length || !target.ariaDescription)) {
    if (!tooltip.id) borrow(tooltip, 'id', `ace-tooltip-${++serial}`, signal);
    extend(target, 'aria-describedby', tooltip.id, signal);
  } else if (!others.length) {
    // An id cannot be seen from another root, and any reference would silence a cell's messages, which are text.
    extend(target, 'aria-description', tooltip.innerText.trim(), signal);
  } else if (!mend) {
    borrow(target, 'aria-describedby', '', signal);
    target.ariaDescribedByElements = [...others, tooltip];
  }
}
