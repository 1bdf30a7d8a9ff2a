import { CELL_CONTROL } from '../dom.js';
import type { FeatureList } from '../feature-list.js';
import type { CellEvents } from '../feature.js';
import type { Popup } from '../popup.js';
import { isTyping } from './chords.js';
import type { Focus } from './focus.js';
import type { Keyboard } from './keyboard.js';
import { isOn, type Locate, type Spot } from './spot.js';

interface Services {
  root: Node;
  features: FeatureList;
  locate: Locate;
  focus: Focus;
  keyboard: Keyboard;
  popup: Popup;
  /** The columns in which the user has edited a control, which then stay rendered. */
  touchedColumns: Set<string>;
}

type Handlers = { [Type in keyof CellEvents]?: (event: CellEvents[Type], spot: Spot) => void };

/** What the grid itself does for an event in a cell, whether or not a feature has taken it. */
function ownHandlers({ root, focus, touchedColumns }: Services): Handlers {
  const noteTouch = ({ target }: Event, { view, placed }: Spot) => {
    const isAppContent = (target as Node).getRootNode() !== root;
    if (!view || !isAppContent) return;
    view.touched = true;
    if (!view.rule) touchedColumns.add(placed.name);
  };
  return {
    click(event, spot) {
      if (!isOn(spot, `.${CELL_CONTROL}`)) return;
      // A placeholder's checkbox stands for no row.
      if (spot.view && !spot.view.row) event.preventDefault();
      spot.cell.focus({ preventScroll: true });
    },
    keydown(event, spot) {
      // Someone who types in a row that they have scrolled away from wants to see it.
      if (isTyping(event) && spot.view?.isParked && spot.inner.length) focus.reveal();
    },
    focusin(event, spot) {
      focus.entered(spot);
      // With no related target it is the window that has come back, which should move nothing.
      if (event.relatedTarget && spot.view?.isParked) focus.reveal();
    },
    input: noteTouch,
    change: noteTouch,
    compositionend: noteTouch,
    drop: noteTouch,
  };
}

/** Listens on the grid's root, once for each kind of event however many rows there are, and hands events to features. */
export function listenToCells(services: Services, signal: AbortSignal): void {
  const { root, features, locate, keyboard, popup } = services;
  const own = ownHandlers(services);

  function dispatch<Type extends keyof CellEvents>(type: Type, event: CellEvents[Type]): void {
    const spot = locate(event);
    if (!spot) return;
    // A popup may be inside a cell in the DOM, but is not part of it.
    const isInPopup = isOn(spot, '[popover],dialog');
    if (spot.view && (isInPopup || (spot.view.isPanel && spot.inner.length))) spot.view.touched = true;
    const isKey = type === 'keydown';
    const isSpent = (isKey || type === 'click') && (event.defaultPrevented || (event as KeyboardEvent).isComposing);
    if (isInPopup || isSpent) return;
    own[type]?.(event, spot);
    const isTaken = features.with('on').some(({ on }) => on[type]?.(spot, event));
    if (isKey && !isTaken && keyboard.handle(event as KeyboardEvent, spot)) event.preventDefault();
  }

  root.addEventListener('pointerdown', () => popup.pressed(), { signal });
  const types = new Set([own, ...features.with('on').map(({ on }) => on)].flatMap(Object.keys) as (keyof CellEvents)[]);
  for (const type of types) root.addEventListener(type, (event) => dispatch(type, event as never), { signal });
}
