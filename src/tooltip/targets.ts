import { reasonOf } from '../core/errors.js';
import { ROW_KEY, type RowHost } from '../core/row-host.js';
import type { AceTooltip } from './tooltip.js';

/** The element that `for` or `forElement` names. It is looked up at each use, so it may come late or be replaced. */
export function anchorOf(tooltip: AceTooltip): HTMLElement | null | undefined {
  return tooltip.forElement ?? (tooltip.getRootNode() as Document).getElementById?.(tooltip.for);
}

export function tableOf(tooltip: AceTooltip): RowHost | undefined {
  const anchor = anchorOf(tooltip);
  return anchor && ROW_KEY in anchor ? (anchor as RowHost) : undefined;
}

/** Whether an element fits the tooltip's `selector`. An invalid one is reported, and fits nothing. */
export function fitsSelector(tooltip: AceTooltip, element: Element): boolean | void {
  const { selector } = tooltip;
  try {
    return element.matches(selector || '*');
  } catch (cause) {
    tooltip.failOnce(`selector cannot be read: ${reasonOf(cause)}. Give it a CSS selector.`, cause);
  }
}

/** What a cell shows in place of plain text. It lives in the table's light DOM. */
export function slottedIn(cell: Element): HTMLElement | undefined {
  return cell.querySelector('slot')?.assignedElements()[0] as HTMLElement | undefined;
}

/** The element in an event's path that the tooltip serves. `active` is the one whose title it has lifted. */
export function targetOf(tooltip: AceTooltip, event: Event, active?: HTMLElement): HTMLElement | undefined {
  const { selector, global, column } = tooltip;
  const path = event.composedPath() as HTMLElement[];
  const table = tableOf(tooltip);
  const scope = tooltip.for || tooltip.forElement ? anchorOf(tooltip) : tooltip.getRootNode();
  let target = path.find((node) => node === scope && node.tagName);
  if (table) {
    target = path.find((node) => node.role === 'gridcell' && table.shadowRoot!.contains(node));
    const name = target && table.contextOf(target)?.column;
    if (column ? !column.split(',').some((listed) => listed.trim() === name) : name == null && !selector) return;
    // The keyboard reaches the cell, and not the content inside it.
    if (target && event.type === 'focusin') path.push(...(slottedIn(target)?.querySelectorAll<HTMLElement>('*') ?? []));
  }
  if (selector || global) {
    target = path.find(
      (node) =>
        node.tagName &&
        node !== scope &&
        scope?.contains(node) &&
        (!global || node === active || node.getAttribute('title')) &&
        fitsSelector(tooltip, node),
    );
  }
  // A tight line height alone makes text overflow by a few pixels.
  const cutOff = (box: Element) => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight + 6;
  return target && (!tooltip.overflowOnly || cutOff(target)) ? target : undefined;
}
