/** Sets an attribute, or removes it for a false or empty value, and only if that changes it. */
export function setAttribute(element: Element, name: string, value: string | false | undefined): void {
  if ((value || null) === element.getAttribute(name)) return;
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}

interface Made {
  a: HTMLAnchorElement;
  button: HTMLButtonElement;
  div: HTMLDivElement;
  input: HTMLInputElement;
  slot: HTMLSlotElement;
}

export function create<Tag extends keyof Made>(tag: Tag, properties: Partial<Made[Tag]>): Made[Tag] {
  return Object.assign(document.createElement(tag as string), properties) as Made[Tag];
}

/** Puts a parent's children in this order, with few moves. `fixed` is never moved, since that would take its focus. */
export function arrange(parent: Element, children: readonly Element[], fixed: Element | undefined): void {
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next || (child === fixed && child.parentNode === parent)) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

export const CONTROLS = 'a[href],button,input,select,textarea,summary,[contenteditable]';

/** What a user can focus inside an element, through slots and open shadow roots. */
export function controlsIn(element: Element): HTMLElement[] {
  const children =
    element instanceof HTMLSlotElement ? element.assignedElements() : [...(element.shadowRoot ?? element).children];
  return children.flatMap((child) => {
    const isControl =
      child.matches(`:is(${CONTROLS},[tabindex='0']):not(:disabled,.toggle,.control *)`) && child.checkVisibility();
    return isControl ? [child as HTMLElement] : controlsIn(child);
  });
}
