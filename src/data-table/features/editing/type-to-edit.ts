import { create } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { isTyping } from '../../grid/input/chords.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import { isEditableCell } from '../../model/edits/editability.js';
import type { Editing } from './editing.js';

/** These do not end a text. */
const KEYS_WITHIN_TEXT = ['Shift', 'AltGraph', 'CapsLock', 'Dead', 'Process', 'Backspace'];

/** A screen reader that hears of the caret together with the focus reads another cell, or only the letters that changed. */
const CARET_DELAY_MS = 60;

const isFocused = (cell: HTMLElement) => (cell.getRootNode() as ShadowRoot).activeElement === cell;

function putCaretIn(cell: HTMLElement): void {
  Object.assign(cell, { contentEditable: 'true', spellcheck: false });
  getSelection()?.collapse(cell);
}

type Editor = Pick<Editing, 'startTyping' | 'isOpen' | 'wasInterrupted'>;

/**
 * Starts an edit when the user types on a cell. Space is left to the selection, the tree and the details.
 *
 * An input method works only where text can be edited, and gives up if the focus moves. So the focused cell is itself
 * editable, the text is composed in a box over it, and the editor opens with the result.
 */
export class TypeToEdit implements Feature {
  #grid: Needs<'report'>;
  #editing: Editor;
  #lastUsed: 'mouse' | 'finger' | 'keys' = 'keys';
  #box?: HTMLElement;

  constructor(grid: Needs<'report'>, editing: Editor) {
    this.#grid = grid;
    this.#editing = editing;
  }

  readonly on: Feature['on'] = {
    pointerdown: (_, { pointerType }) => {
      this.#lastUsed = pointerType === 'mouse' ? 'mouse' : 'finger';
      this.#editing.wasInterrupted = false;
    },
    keydown: (spot, event) => this.#onKeyDown(spot, event),
    focusin: (spot) => this.#onFocus(spot),
    focusout: ({ cell, inner }) => void (inner.length || cell.removeAttribute('contenteditable')),
    beforeinput: (spot, event) => this.#onBeforeInput(spot, event),
    compositionstart: (spot) => this.#onCompositionStart(spot),
    compositionend: (spot, { data }) => this.#onCompositionEnd(spot, data),
  };

  /** A checkbox has nothing to type into. */
  #takesText({ view, placed: { column }, inner }: Spot): boolean {
    if (inner.length || !view?.row || view.rule || !isEditableCell(column, view.row, this.#grid.report)) return false;
    return column.key.type !== 'boolean' || !!(column.model.editOptions || column.model.editor);
  }

  #canStart(spot: Spot): boolean {
    return !this.#editing.isOpen && !this.#editing.wasInterrupted && this.#takesText(spot);
  }

  #onKeyDown(spot: Spot, event: KeyboardEvent): boolean {
    const { key } = event;
    this.#lastUsed = 'keys';
    if (!isTyping(event) && !KEYS_WITHIN_TEXT.includes(key)) this.#editing.wasInterrupted = false;
    // With Alt, a letter or a digit is a shortcut of the browser's. On a Mac, it types some other character.
    const isShortcut = event.altKey && !event.getModifierState('AltGraph') && /^[a-z\d]$/i.test(key);
    const isText = isTyping(event) && key !== ' ' && !isShortcut;
    if (!(isText || key === 'Backspace') || !this.#canStart(spot)) return false;
    if (!isText) event.preventDefault();
    this.#editing.startTyping(spot, isText ? event : '');
    return true;
  }

  #onFocus(spot: Spot): void {
    // A finger's press must not bring up the screen's keyboard before there is an editor.
    if (this.#lastUsed === 'finger' || !this.#takesText(spot)) return;
    const { cell } = spot;
    if (this.#lastUsed === 'mouse') putCaretIn(cell);
    else requestAnimationFrame(() => setTimeout(() => isFocused(cell) && putCaretIn(cell), CARET_DELAY_MS));
  }

  /** Keeps the browser from changing the cell. Text that comes with no key, as dictation does, starts an edit too. */
  #onBeforeInput(spot: Spot, event: InputEvent): void {
    if (spot.inner.length || this.#box) return;
    event.preventDefault();
    const isText = event.inputType === 'insertText' && event.data?.trim();
    if (isText && this.#canStart(spot)) this.#editing.startTyping(spot, event.data!);
  }

  #onCompositionStart({ cell, inner }: Spot): void {
    if (inner.length) return;
    this.#box?.remove();
    // A browser puts no caret in a box that is empty.
    this.#box = cell.appendChild(create('div', { className: 'composing', textContent: '\u200b' }));
    getSelection()?.collapse(this.#box.firstChild, 1);
  }

  #onCompositionEnd(spot: Spot, text: string): void {
    const box = this.#box;
    if (!box) return;
    this.#box = undefined;
    box.remove();
    if (text) this.#editing.startTyping({ ...spot, inner: [] }, text);
  }
}
