/** Sets an attribute, or removes it for a false or empty value, and only if that changes it. */
export function setAttribute(element: Element, name: string, value: string | false | undefined): void {
  if ((value || null) === element.getAttribute(name)) return;
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}

/** Adds a part name or takes it away, and only if that changes the element. */
export function setPart(element: Element, name: string, present: boolean): void {
  if (element.part.contains(name) !== present) element.part.toggle(name, present);
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** Puts a parent's children in this order, with few moves. `fixed` is never moved, since that would take its focus. */
export function arrange(parent: Element, children: readonly Element[], fixed: readonly (Element | undefined)[]): void {
  let next = parent.firstElementChild;
  for (const child of children) {
    const stays = child === next || (child.parentNode === parent && fixed.includes(child));
    if (stays) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

const CONTROLS = 'a[href],button,input,select,textarea,summary,[contenteditable]';

/** What has a use of its own for a click. */
export const INTERACTIVE = `${CONTROLS},label,[role=button],[role=checkbox]`;

/** The icon of a chip's button that removes it. */
export const CROSS = 'm4.5 4.5 7 7m0-7-7 7';

/** The class of a checkbox or button that never has the focus, since the keys on its cell work it. */
export const CELL_CONTROL = 'cell-control';

/** What a user can focus inside an element, through slots and open shadow roots. */
export function controlsIn(element: Element): HTMLElement[] {
  const children =
    element instanceof HTMLSlotElement ? element.assignedElements() : [...(element.shadowRoot ?? element).children];
  return children.flatMap((child) => {
    const isControl =
      child.matches(`:is(${CONTROLS},[tabindex='0']):not(:disabled,.${CELL_CONTROL})`) && child.checkVisibility();
    return isControl ? [child as HTMLElement] : controlsIn(child);
  });
}
