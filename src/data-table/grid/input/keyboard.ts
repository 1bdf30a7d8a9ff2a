import { pathOf } from '../../../core/tree.js';
import type { Geometry } from '../columns/geometry.js';
import { controlsIn } from '../dom.js';
import type { FeatureList } from '../feature-list.js';
import type { Scroller } from '../lines/scroller.js';
import { chordOf, hasMod, isTyping, keyNameOf } from './chords.js';
import type { Focus } from './focus.js';
import type { Spot } from './spot.js';

/** What the arrows do where a row's cells are one under another. */
const STACKED_KEYS: Partial<Record<string, string>> = {
  ArrowDown: 'Next',
  Forward: 'Next',
  ArrowUp: 'Previous',
  Backward: 'Previous',
};

interface Services {
  geometry: Geometry;
  scroller: Scroller;
  focus: Focus;
  features: FeatureList;
}

/** Whether the browser has a popover to close on Escape, other than one that the table is in. */
function hasPopoverToClose({ inner, cell }: Spot): boolean {
  const roots = new Set(inner.map((element) => element.getRootNode() as ParentNode));
  const open = [...roots].flatMap((root) => [...root.querySelectorAll(':popover-open:not([popover=manual])')]);
  return open.some((popover) => !pathOf(cell).includes(popover));
}

/** The grid's keys, as in the ARIA Authoring Practices, and the features' own. Each method returns whether it used the key. */
export class Keyboard {
  #grid: Services;

  constructor(services: Services) {
    this.#grid = services;
  }

  handle(event: KeyboardEvent, spot: Spot): boolean {
    return spot.inner.length ? this.#inCell(event, spot) : this.#onCell(event, spot);
  }

  /** A key on a cell itself. */
  #onCell(event: KeyboardEvent, spot: Spot): boolean {
    const { features, geometry } = this.#grid;
    const chord = chordOf(event, geometry.rtl);
    if (features.with('keys').some(({ keys }) => keys[chord]?.(spot, event))) return true;
    if (event.altKey) return false;
    const activates = !hasMod(event) && (event.key === 'Enter' || event.key === ' ');
    const enters = activates || event.key === 'F2';
    if (!enters && !(isTyping(event) && spot.band)) return this.#navigate(event, spot);
    const [control] = controlsIn(spot.cell);
    control?.focus();
    if (activates && spot.band && control?.ariaHasPopup) control.click();
    // A letter is left to go on into the box.
    return enters;
  }

  /** A key on a control inside a cell, which gets all those that it has a use for. */
  #inCell(event: KeyboardEvent, spot: Spot): boolean {
    const { key } = event;
    const [control] = spot.inner;
    if (key === 'Escape' && hasPopoverToClose(spot)) return false;
    if (key === 'Escape' || key === 'F2') {
      spot.cell.focus({ preventScroll: true });
      return true;
    }
    // WebKitGTK gives Shift+Tab no key.
    if (event.code === 'Tab') return this.#tabAlongRow(spot, event.shiftKey ? -1 : 1);
    const isVertical = key === 'ArrowDown' || key === 'ArrowUp';
    const isOwnBox = !!spot.band && control.matches('[type=text]') && control.getRootNode() === spot.cell.getRootNode();
    const leavesKey = control.matches('a,button,[type=checkbox]') || (isVertical && isOwnBox);
    return leavesKey && !event.altKey && !spot.view?.isPanel && this.#navigate(event, spot);
  }

  /** The browser's own order serves inside a conditional row, and between the parts of a date. */
  #tabAlongRow({ cell, view, inner: [control] }: Spot, step: number): boolean {
    const controls = [...cell.parentElement!.children].flatMap(controlsIn);
    const at = controls.indexOf(control as HTMLElement);
    if (at < 0 || view?.rule || control.matches('[type^=date],[type=time]')) return false;
    controls[at + step]?.focus();
    return at + step in controls;
  }

  #navigate(event: KeyboardEvent, spot: Spot): boolean {
    const { focus, geometry, scroller, features } = this.#grid;
    const { cell, placed, position } = spot;
    const lastLine = focus.bodyEnd - 1;
    const page = scroller.linesPerPage;
    const key = keyNameOf(event, geometry.rtl);
    // With Shift the arrows still go from row to row, to select them.
    switch (geometry.isStacked && !event.shiftKey ? (STACKED_KEYS[key] ?? key) : key) {
      case 'Next':
        focus.moveAlong(spot, 1);
        break;
      case 'Previous':
        focus.moveAlong(spot, -1);
        break;
      case 'Forward':
        focus.moveTo(position, placed.index + Number(cell.ariaColSpan ?? 1));
        break;
      case 'Backward':
        focus.moveTo(position, placed.index - 1);
        break;
      case 'ArrowDown':
        focus.moveTo(position + 1);
        break;
      case 'ArrowUp':
        focus.moveTo(position - 1);
        break;
      case 'PageDown':
        focus.moveTo(Math.max(position, Math.min(position + page, lastLine)));
        break;
      case 'PageUp':
        focus.moveTo(Math.min(position, Math.max(position - page, focus.bodyStart)));
        break;
      case 'End':
        focus.moveTo(hasMod(event) ? lastLine : position, geometry.all.length - 1);
        break;
      case 'Home':
        if (hasMod(event)) scroller.alignTop(0);
        focus.moveTo(hasMod(event) ? 0 : position, 0);
        break;
      default:
        return false;
    }
    const reached = focus.spot;
    if (reached) for (const feature of features.with('navigated')) feature.navigated(spot, reached, event);
    return true;
  }
}
