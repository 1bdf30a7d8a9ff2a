import { reasonOf } from '../core/errors.js';
import { ROW_KEY, type RowHost } from '../core/row-host.js';
import type { TooltipHost } from './host.js';

/** A tight line height alone makes text overflow by a few pixels. */
const LINE_SLACK = 6;

export const isTable = (element: Element): element is RowHost => ROW_KEY in element;

export const isCell = (element: Element): boolean => element.role === 'gridcell';

/** The elements that `for` or `forElement` names. They are looked up at each use, so they may come late or be replaced. */
export function anchorsOf(tooltip: TooltipHost): HTMLElement[] {
  if (tooltip.forElement) return [tooltip.forElement];
  const root = tooltip.getRootNode() as Partial<Document>;
  const byId = (id: string) => root.getElementById?.(id) ?? [];
  // An id may itself hold a comma.
  const whole = [tooltip.for].flatMap(byId);
  return whole.length ? whole : tooltip.for.split(/[\s,]+/).flatMap(byId);
}

/** Whether it serves what is inside its anchors, or inside its root if it has none. */
const looksInside = ({ selector, global }: TooltipHost) => !!selector || global;

/** The innermost table on a path whose rows the tooltip serves: an anchor, or any table if it looks inside them. */
export function tableOn(tooltip: TooltipHost, path: Element[]): RowHost | undefined {
  const anchors: Element[] = anchorsOf(tooltip);
  const tables = path.filter(isTable);
  return tables.find((table) => anchors.includes(table)) ?? (looksInside(tooltip) ? tables[0] : undefined);
}

/** Whether an element fits the tooltip's `selector`. An invalid one is reported, and fits nothing. */
export function fitsSelector(tooltip: TooltipHost, element: Element): boolean {
  try {
    return element.matches(tooltip.selector || '*');
  } catch (cause) {
    tooltip.failOnce(`selector cannot be read: ${reasonOf(cause)}. Give it a CSS selector.`, cause);
    return false;
  }
}

/** What a cell shows in place of plain text. It lives in the table's light DOM. */
export function slottedIn(cell: Element): HTMLElement | undefined {
  return cell.querySelector('slot')?.assignedElements()[0] as HTMLElement | undefined;
}

function isCutOff(box: Element): boolean {
  return box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight + LINE_SLACK;
}

/** `name` is null outside the data cells, as in a header or a conditional row. */
function servesColumn(tooltip: TooltipHost, name: string | null): boolean {
  if (tooltip.column) return tooltip.column.split(',').some((listed) => listed.trim() === name);
  return name !== null || looksInside(tooltip);
}

/** The first candidate inside an anchor that fits `selector` and, for `global`, has a title or is `active`. */
function matchAmong(tooltip: TooltipHost, candidates: Element[], active?: Element): Element | undefined {
  const scopes: Node[] = tooltip.for || tooltip.forElement ? anchorsOf(tooltip) : [tooltip.getRootNode()];
  return candidates.find(
    (element) =>
      scopes.some((scope) => scope !== element && scope.contains(element)) &&
      (!tooltip.global || element === active || element.getAttribute('title')) &&
      fitsSelector(tooltip, element),
  );
}

function targetInTable(tooltip: TooltipHost, table: RowHost, path: Element[], byFocus: boolean, active?: Element) {
  const cell = path.find((element) => isCell(element) && table.shadowRoot!.contains(element));
  if (!servesColumn(tooltip, (cell && table.contextOf(cell)?.column) ?? null)) return undefined;
  if (!looksInside(tooltip)) return cell;
  // The keyboard reaches the cell, and not the content inside it.
  const content = (byFocus && cell && slottedIn(cell)?.querySelectorAll('*')) || [];
  return matchAmong(tooltip, [...path, ...content], active);
}

function targetOutsideTables(tooltip: TooltipHost, path: Element[], active?: Element) {
  if (looksInside(tooltip)) return matchAmong(tooltip, path, active);
  const anchors: Element[] = anchorsOf(tooltip);
  const anchor = path.find((element) => anchors.includes(element));
  if (anchor && tooltip.column) tooltip.failOnce('column does nothing here. Give for the id of an ace-data-table.');
  return anchor;
}

/** The element on an event's path that the tooltip serves. `active` is the one whose title it has lifted. */
export function targetOn(
  tooltip: TooltipHost,
  path: Element[],
  byFocus: boolean,
  active?: Element,
): HTMLElement | undefined {
  const table = tableOn(tooltip, path);
  const target = table
    ? targetInTable(tooltip, table, path, byFocus, active)
    : targetOutsideTables(tooltip, path, active);
  return target && (!tooltip.overflowOnly || isCutOff(target)) ? (target as HTMLElement) : undefined;
}
