import type { Choices } from '../../../model/values/edit-options.js';
import type { Entry } from '../judge.js';

/** What the user works with while a cell is being edited. */
export interface Control {
  /** Fills the cell. */
  readonly element: HTMLElement;
  /** What has the focus, and is marked when its value is refused. */
  readonly field: HTMLElement;
  /** What it holds; undefined for part of a date, which the browser does not give as text. */
  readonly entry: Entry | undefined;
  /** The same, as the user would call it. */
  readonly text: string;
  /** While it cannot yet say what it holds. Never rejects. */
  readonly pending?: Promise<void>;
  readonly choices?: Choices;
  /** Whether the focus may have gone to a list that is a part of it, somewhere else on the page. */
  readonly hasOpenPopup?: boolean;
  /** Takes the focus, ready for typing to replace what it holds. */
  focus(): void;
  /** Takes the place of what it holds with text that was typed before it opened. */
  type(text: string): void;
  /** Hears of the key that opened it, which the browser is about to type into it. */
  takeKey?(event: KeyboardEvent): void;
  /** Whether it has a use of its own for Enter, Escape or Tab just now. */
  usesKey?(event: KeyboardEvent): boolean;
  setLocked?(isLocked: boolean): void;
  dispose?(): void;
}

/** How a control ends its own edit. */
export interface Endings {
  commit(): void;
  cancel(): void;
}
