import { listen } from '../../../core/listen.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Grip } from '../../grid/lines/body.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import { HeldLines } from '../../model/layout/held-lines.js';
import { nextTurn } from '../../model/tasks.js';

/** A finger's click comes a while after it is lifted. */
const CLICK_MS = 350;
const DOUBLE_CLICK_MS = 500;
/** Nothing tells of every kind of menu closing, so a row that one holds is looked at this often. */
const MENU_POLL_MS = 100;

const OPEN_MENUS = [':popover-open', 'dialog[open]', "[aria-haspopup][aria-expanded='true']"];

type Services = Needs<'host' | 'rows'>;

interface Press {
  view: RowView;
  ended: AbortController;
  awaitsSecondClick?: boolean;
}

let menuSelector: string | undefined;

function hasOpenMenu({ cells }: RowView): boolean {
  // Where a browser cannot say that a list is open, one that has the focus may be.
  menuSelector ??= [...OPEN_MENUS, CSS.supports('selector(:open)') ? 'select:open' : 'select:focus'].join();
  return cells.some(({ content }) => content?.querySelector(menuSelector!));
}

/** Keeps a row at its place on screen while it is pressed or has a menu open, whatever new data does to the order. */
export class HeldRows implements Feature {
  #grid: Services;
  #press?: Press;
  /** Settles when the hold that is waiting for a second click ends. */
  #lingering?: Promise<unknown>;
  /** The row that the user last pressed or typed in, which is the only one whose menu can be open. */
  #used?: RowView;
  #pollTimer?: ReturnType<typeof setTimeout>;

  constructor(grid: Services) {
    this.#grid = grid;
  }

  readonly on: Feature['on'] = {
    pointerdown: (spot) => this.#onPress(spot),
    keydown: ({ view }) => void (this.#used = view),
  };

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => {
      clearTimeout(this.#pollTimer);
      this.#release();
    });
  }

  /** Has the row that was just pressed stay a little longer, so that the second half of a double click finds it. */
  awaitSecondClick(): void {
    if (this.#press) this.#press.awaitsSecondClick = true;
  }

  grip(view: RowView): Grip | undefined {
    return view === this.#press?.view || (view === this.#used && hasOpenMenu(view)) ? 'in place' : undefined;
  }

  settled(): void {
    if (!this.#isDisplacing) return;
    if (this.#lingering) this.#grid.host.track(this.#lingering);
    if (this.#used && hasOpenMenu(this.#used)) this.#watchMenu(this.#used);
  }

  get #isDisplacing(): boolean {
    return this.#grid.rows.snapshot.layout instanceof HeldLines;
  }

  #onPress({ view }: Spot): void {
    this.#release();
    this.#used = view;
    if (!view) return;
    const press: Press = { view, ended: new AbortController() };
    const { signal } = press.ended;
    const releaseAfter = (ms: number) =>
      new Promise((released) => setTimeout(() => released(signal.aborted || this.#release()), ms));
    this.#press = press;
    listen(window, 'pointerup', () => releaseAfter(press.awaitsSecondClick ? DOUBLE_CLICK_MS : CLICK_MS), signal);
    listen(window, 'pointercancel dblclick contextmenu', () => this.#release(), signal);
    const onClick = () => {
      if (press.awaitsSecondClick) this.#lingering = releaseAfter(DOUBLE_CLICK_MS);
      else this.#release();
    };
    listen(window, 'click', onClick, signal);
  }

  #release(): void {
    this.#press?.ended.abort();
    this.#press = this.#lingering = undefined;
    // In a later task, since the event that ends a press has yet to reach its row.
    if (this.#isDisplacing) this.#grid.host.track(nextTurn().then(() => this.#grid.host.requestUpdate()));
  }

  #watchMenu(view: RowView): void {
    clearTimeout(this.#pollTimer);
    this.#pollTimer = setTimeout(() => {
      if (hasOpenMenu(view)) this.#watchMenu(view);
      else this.#grid.host.requestUpdate();
    }, MENU_POLL_MS);
  }
}
