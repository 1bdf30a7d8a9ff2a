import type { Feature } from '../../grid/feature.js';
import { isTyping } from '../../grid/input/chords.js';
import { isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Grip } from '../../grid/lines/body.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { HeldRows } from '../live/held-rows.js';
import { CellEditor } from './cell-editor.js';
import { openControl, type ControlServices } from './controls/open-control.js';
import { isEditableCell, isEditableColumn } from '../../model/edits/editability.js';
import { Judge, type JudgeServices, type Judgement } from './judge.js';
import { nextEditableCell } from './next-cell.js';
import type { Refusals } from './refusals.js';
import type { RowWriter } from './row-writer.js';

const CELL_GONE = 'its cell is no longer shown';
const ARROW_STEPS: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

type Services = JudgeServices & ControlServices & Needs<'host' | 'geometry' | 'focus'>;

interface Helpers {
  writer: RowWriter;
  refusals: Refusals;
  heldRows: Pick<HeldRows, 'awaitSecondClick'>;
}

/** Lets the user edit one cell at a time. Its row is held, so that the edit outlasts scrolling, sorting and new data. */
export class Editing implements Feature {
  /** Set when an editor has closed under someone who was typing, the rest of whose text must not open another. */
  wasInterrupted = false;
  #grid: Services;
  #helpers: Helpers;
  #editor?: CellEditor;
  /** The attempt under way. */
  #committing?: Promise<boolean>;
  /** Whether the last press was a finger's, on the cell that already had the focus. */
  #isSecondTap = false;

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  #start = (spot: Spot): boolean => this.start(spot);

  readonly keys = { Enter: this.#start, 'Shift+Enter': this.#start, F2: this.#start };

  readonly on: Feature['on'] = {
    pointerdown: (spot, { pointerType }) => {
      this.#isSecondTap = pointerType === 'touch' && spot.cell.matches(':focus');
      if (spot.view && isEditableColumn(spot.placed.column) && !isOnControl(spot))
        this.#helpers.heldRows.awaitSecondClick();
    },
    click: (spot) => !!this.#editor?.has(spot) || (this.#isSecondTap && !isOnControl(spot) && this.start(spot)),
    dblclick: (spot) => !!this.#editor?.has(spot) || (!isOnControl(spot) && this.start(spot)),
    keydown: (spot, event) => this.#onKeyDown(spot, event),
    focusin: (spot) =>
      void (this.#editor?.control.hasOpenPopup && !this.#editor.has(spot) && this.#commit(this.#editor)),
    focusout: (spot) => this.#onBlur(spot),
  };

  get isOpen(): boolean {
    return !!this.#editor;
  }

  /** Opens a cell's editor, once any other edit is committed. Returns false for a cell that has none. */
  start(spot: Spot): boolean {
    const { view, cell } = spot;
    const { column } = spot.placed;
    if (!view?.row || view.rule || !isEditableCell(column, view.row, this.#grid.report)) return false;
    const open = this.#editor;
    if (!open) {
      const endings = {
        commit: () => void (editor && editor === this.#editor && this.#commit(editor)),
        cancel: () => void (editor && editor === this.#editor && this.#close(editor)),
      };
      let editor: CellEditor | undefined = undefined;
      const control = openControl({ view, cell, column }, endings, this.#grid);
      editor = this.#editor = control && new CellEditor({ view, cell, column }, control);
      control?.focus();
    } else if (cell === open.cell) open.control.field.focus();
    else {
      const then = (isOver: boolean) => (isOver ? open.typedAhead || this.start(spot) : open.control.field.focus());
      void this.#commit(open).then(then);
    }
    return true;
  }

  /** Opens a cell's editor for text that takes the place of its value, or for the key that is about to type it. */
  startTyping(spot: Spot, typed: string | KeyboardEvent): void {
    this.start(spot);
    const editor = this.#editor;
    if (editor?.cell !== spot.cell) return;
    editor.wasTypedInto = true;
    if (typeof typed === 'string') editor.control.type(typed);
    else editor.control.takeKey?.(typed);
  }

  grip(view: RowView): Grip | undefined {
    return view === this.#editor?.view ? 'in place' : undefined;
  }

  keepsColumn(name: string): boolean {
    return name === this.#editor?.column.name;
  }

  /** Gives up an edit that the user can no longer reach, unless its validator may yet accept it. */
  drawn(): void {
    const editor = this.#editor;
    if (!editor || (editor.cell.isConnected && (editor.view.line >= 0 || editor.isLocked))) return;
    const { isChanged, refusal, control } = editor;
    const { text } = control;
    this.#close(editor);
    this.wasInterrupted = true;
    if (isChanged) this.#lose(editor, text, refusal ?? CELL_GONE);
  }

  /** Enter commits, Escape cancels, and Tab commits and goes on to the next editable cell. Other keys are the control's. */
  #onKeyDown(spot: Spot, event: KeyboardEvent): boolean {
    const editor = this.#editor;
    if (editor?.isLocked && isTyping(event)) editor.typedAhead = true;
    if (!editor?.has(spot)) return false;
    const { focus } = this.#grid;
    const { control } = editor;
    const step = editor.wasTypedInto && control.element.matches('[type=text]') && ARROW_STEPS[event.key];
    if (control.usesKey?.(event)) return true;
    if (event.key === 'Escape') this.#close(editor);
    else if (event.key === 'Enter') void this.#commit(editor);
    else if (event.code === 'Tab') void this.#commit(editor, () => this.#moveOn(editor, event.shiftKey ? -1 : 1));
    else if (step) void this.#commit(editor, () => focus.moveTo(spot.position + step));
    else return true;
    event.preventDefault();
    return true;
  }

  #onBlur(spot: Spot): void {
    const editor = this.#editor;
    if (!editor?.has(spot)) return;
    // Later, once it is clear that the user left the editor, and that neither the window nor a drawing took the focus.
    const commitIfLeft = () => {
      const isReachable = editor.view.line >= 0 && editor.cell.isConnected;
      const hasLeft = !this.#hasFocus(editor) && !editor.control.hasOpenPopup;
      if (editor === this.#editor && isReachable && hasLeft) void this.#commit(editor);
    };
    queueMicrotask(commitIfLeft);
  }

  #hasFocus(editor: CellEditor): boolean {
    return editor.has(this.#grid.focus.spot);
  }

  #moveOn({ view, column, typedAhead }: CellEditor, step: number): void {
    const { focus } = this.#grid;
    const next = nextEditableCell(view.line, column.name, step, this.#grid);
    if (next && focus.moveTo(focus.bodyStart + next.line, next.columnIndex) && !typedAhead) this.start(focus.spot!);
  }

  /** Resolves to whether the edit is over. With no async validator or options, all of it happens at once. */
  #commit(editor: CellEditor, then?: () => void): Promise<boolean> {
    if (this.#committing) return this.#committing;
    const attempt = this.#grid.host.track(this.#attempt(editor, then));
    // An attempt that is over already may have opened the next editor, which has attempts of its own.
    if (editor.isLocked) this.#committing = attempt;
    return attempt;
  }

  async #attempt(editor: CellEditor, then?: () => void): Promise<boolean> {
    const { control } = editor;
    editor.isLocked = true;
    if (control.pending && editor.isChanged) await control.pending;
    const { state } = editor;
    const judged = this.#judge(editor);
    const judgement = judged instanceof Promise ? await judged : judged;
    editor.isLocked = false;
    if (editor !== this.#editor) return false;
    this.#committing = undefined;
    // What was judged is no longer what is there.
    if (state !== editor.state) return false;
    this.#showRefusal(editor, judgement?.refusal);
    if (judgement?.refusal) return false;
    const hasFocus = this.#hasFocus(editor);
    const { text } = control;
    this.#close(editor);
    if (judgement) void this.#write(editor, judgement.value, text);
    if (hasFocus) {
      this.#grid.focus.revealSoon();
      then?.();
    }
    return true;
  }

  #judge({ isChanged, column, row, control }: CellEditor): Judgement | Promise<Judgement> | undefined {
    if (!isChanged) return undefined;
    const judge = new Judge(column, this.#grid);
    return control.entry === undefined ? judge.unreadable() : judge.judge(control.entry, row, control.choices);
  }

  async #write(editor: CellEditor, value: unknown, text: string): Promise<void> {
    const { writer, refusals } = this.#helpers;
    const { row, view, column } = editor;
    const rows = [{ row, position: view.position, cells: [{ column, value }] }];
    refusals.setOne(row, column.name, undefined);
    const { missed } = await writer.run(() => writer.perform('user', [{ kind: 'edit', rows }]), Infinity);
    if (missed) this.#lose(editor, text, CELL_GONE);
  }

  #showRefusal(editor: CellEditor, text: string | undefined): void {
    if (text === editor.refusal) return;
    this.#helpers.refusals.setOne(editor.row, editor.column.name, text);
    editor.showRefusal(text);
    // A screen reader speaks the description of an input that has the focus by itself.
    if (text && !this.#hasFocus(editor)) this.#grid.notices.announce(text);
  }

  /** If the control had the focus, or a list of its own had, that goes to its cell. */
  #close(editor: CellEditor): void {
    const hadFocus = this.#hasFocus(editor) || (editor.control.hasOpenPopup && !this.#grid.focus.spot);
    this.#showRefusal(editor, undefined);
    this.#editor = this.#committing = undefined;
    this.wasInterrupted = editor.typedAhead;
    if (hadFocus) editor.cell.focus({ preventScroll: true });
    editor.close();
    // Its row may have been held away from its place.
    this.#grid.host.requestUpdate();
  }

  #lose({ column }: CellEditor, text: string, reason: string): void {
    this.#grid.notices.actionFailed(`the edit in ${column.owner}`, new Error(`"${text}" was not saved: ${reason}`));
  }
}
