import { controlsIn } from './dom.js';
import type { Spot } from './interaction.js';
import type { Table } from './table.js';

const RESIZE_STEP = 16;
const KEY_A = 65;
const KEY_C = 67;

/** 1 for the arrow that points to the end of the row, -1 for the other, else 0. */
function sidewaysOf({ geometry }: Table, { key }: KeyboardEvent): number {
  return (+(key === 'ArrowRight') - +(key === 'ArrowLeft')) * (geometry.rtl ? -1 : 1);
}

function navigate(table: Table, event: KeyboardEvent, { cell, placed, position, view }: Spot): boolean {
  const { focus } = table;
  const { key, shiftKey } = event;
  const control = event.ctrlKey || event.metaKey;
  const sideways = sidewaysOf(table, event);
  const lastLine = table.painter.headLines + table.snapshot.layout.count - 1;
  const page = table.scroller.linesPerPage;
  if (sideways) focus.moveTo(position, placed.index + (sideways > 0 ? +(cell.ariaColSpan ?? 1) : -1));
  else if (key === 'ArrowDown' || key === 'ArrowUp') focus.moveTo(position + (key === 'ArrowUp' ? -1 : 1));
  else if (key === 'PageDown') focus.moveTo(Math.max(position, Math.min(position + page, lastLine)));
  else if (key === 'PageUp') focus.moveTo(Math.min(position, Math.max(position - page, table.painter.headLines)));
  else if (key === 'End') focus.moveTo(control ? lastLine : position, table.geometry.all.length - 1);
  else if (key === 'Home') {
    if (control) table.scroller.alignTop(0);
    focus.moveTo(control ? 0 : position, 0);
  } else return false;
  const reached = focus.heldView;
  if (shiftKey && table.selecting.multiple && view && reached && reached.index !== view.index)
    table.selecting.sweep(view.index, reached.index);
  return true;
}

function onHeader(table: Table, event: KeyboardEvent, { placed }: Spot): boolean {
  const { column, control, index, width } = placed;
  const sideways = sidewaysOf(table, event);
  const activates = event.key === 'Enter' || event.key === ' ';
  if (activates && control === 'select') table.selecting.setAll(table.selecting.extent !== 'all');
  else if (activates && column?.sortable) table.criteria.userSort(column, event.shiftKey);
  else if (!column || !sideways) return false;
  else if (event.altKey && table.host.resizableColumns)
    table.columnActions.resize(column, width + sideways * RESIZE_STEP);
  else if (event.shiftKey && table.host.reorderableColumns)
    table.columnActions.move(column, table.geometry.all[index + sideways]?.column);
  else return false;
  table.focus.mayHaveMoved = true;
  return true;
}

/** A key on a cell itself. */
function onCell(table: Table, event: KeyboardEvent, spot: Spot): boolean {
  const { selecting } = table;
  const { key, shiftKey } = event;
  const { view, placed, cell, position } = spot;
  if (!view && !position && onHeader(table, event, spot)) return true;
  if (event.altKey) return false;
  if (event.ctrlKey || event.metaKey) {
    // The key code is that of the Latin letter on every keyboard.
    if (event.keyCode === KEY_C && !shiftKey) return table.exporter.copy();
    if (event.keyCode !== KEY_A || !selecting.multiple) return navigate(table, event, spot);
    selecting.setAll(true);
    return true;
  }
  const activates = key === 'Enter' || key === ' ';
  if (view && activates && cell.ariaExpanded) table.marks.toggle(view);
  else if (view?.row && !view.rule && selecting.enabled && (key === ' ' || (activates && placed.control)))
    selecting.toggle(view.index, shiftKey);
  else if (activates || key === 'F2' || (key.length === 1 && !view && position < table.painter.headLines)) {
    if (key !== ' ' && table.editing.start(spot)) return true;
    const [control] = controlsIn(cell);
    control?.focus();
    if (activates && control?.ariaHasPopup && !view) control.click();
    // A letter goes on into the filter box.
    return activates || key === 'F2';
  } else return navigate(table, event, spot);
  return true;
}

/** A key on a control inside a cell, which gets all those that it has a use for. */
function inCell(table: Table, event: KeyboardEvent, spot: Spot): boolean {
  const { key, code, shiftKey } = event;
  const { cell, view, inner } = spot;
  const [control] = inner;
  if (key === 'Escape' || key === 'F2') {
    cell.focus({ preventScroll: true });
    return true;
  }
  // WebKitGTK gives Shift+Tab no key.
  if (code === 'Tab') {
    // The browser's own order serves inside one cell's custom content; this goes on along the row.
    const controls = [...cell.parentElement!.children].flatMap(controlsIn);
    const at = controls.indexOf(control as HTMLElement);
    const next =
      at < 0 || view?.rule || control.matches('[type^=date],[type=time]')
        ? undefined
        : controls[at + (shiftKey ? -1 : 1)];
    next?.focus();
    return !!next;
  }
  const isVertical = key === 'ArrowDown' || key === 'ArrowUp';
  const leavesKeys =
    control.matches('a,button,[type=checkbox]') || (isVertical && control.matches('[data-part][type=text]'));
  return leavesKeys && !event.altKey && view?.rule?.condition !== 'expanded' && navigate(table, event, spot);
}

/** The grid's keys, as in the ARIA Authoring Practices. Returns whether the key was used. */
export function onKeyDown(table: Table, event: KeyboardEvent, spot: Spot): boolean {
  if (event.key.length === 1) {
    table.editing.typed();
    // Someone who types in a row that they have scrolled away from wants to see it.
    if (spot.view?.element.dataset.parked && spot.inner.length) table.focus.reveal();
  }
  if (table.editing.isEditor(spot.inner[0])) return table.editing.onKeyDown(event);
  return spot.inner.length ? inCell(table, event, spot) : onCell(table, event, spot);
}
