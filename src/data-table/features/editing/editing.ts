import type { Feature } from '../../grid/feature.js';
import { isTyping } from '../../grid/input/chords.js';
import { isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Grip } from '../../grid/lines/body.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { DeclaredRule } from '../../model/layout/rules.js';
import type { Request } from '../../model/pipeline/request.js';
import type { RowMessage } from '../../model/types.js';
import { isRow } from '../../model/values/values.js';
import type { HeldRows } from '../live/held-rows.js';
import type { RowMessages } from '../messages/row-messages.js';
import { CellEditor } from './cell-editor.js';
import { judge, type JudgeServices } from './judge.js';
import { CELL_GONE, writeEdit } from './write-edit.js';

type Services = JudgeServices & Needs<'host' | 'geometry' | 'focus' | 'notices' | 'nameOf'>;

interface Helpers {
  messages: Pick<RowMessages, 'of' | 'shownOf' | 'set' | 'test'>;
  heldRows: Pick<HeldRows, 'awaitSecondClick'>;
}

const isEditable = (column: Column | undefined): column is Column => !!column?.model.editable && !!column.model.field;

/** Lets the user edit one cell at a time. Its row is held, so that the edit outlasts scrolling, sorting and new data. */
export class Editing implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #editor?: CellEditor;
  /** Why the last attempt to commit was refused. */
  #refusal?: RowMessage;
  /** Tells refusals from the app's messages. One may stay on screen a moment after it is lifted. */
  #refusals = new WeakSet<RowMessage>();
  /** The attempt under way. */
  #committing?: Promise<boolean>;
  /** Whether the last press was a finger's, on the cell that already had the focus. */
  #isSecondTap = false;
  /** Shows why an edit was refused, in a table that has no row for messages of its own. */
  #refusalRow: DeclaredRule;

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
    const passes = (row: object) => helpers.messages.shownOf(row).some((message) => this.#refusals.has(message));
    const test = { ...helpers.messages.test, passes };
    this.#refusalRow = { id: 'the row of refused edits', model: { showWhen: '$messages' }, cells: [], test };
  }

  #start = (spot: Spot): boolean => this.start(spot);

  readonly keys = { Enter: this.#start, 'Shift+Enter': this.#start, F2: this.#start };

  readonly on: Feature['on'] = {
    pointerdown: (spot, { pointerType }) => {
      this.#isSecondTap = pointerType === 'touch' && spot.cell.matches(':focus');
      if (spot.view && isEditable(spot.placed.column) && !isOnControl(spot)) this.#helpers.heldRows.awaitSecondClick();
    },
    click: (spot) => this.#isSecondTap && !isOnControl(spot) && this.start(spot),
    dblclick: (spot) => !isOnControl(spot) && this.start(spot),
    keydown: (spot, event) => this.#onKeyDown(spot, event),
    focusout: (_, { target }) => this.#onBlur(target),
  };

  /** Opens a cell's editor, once any other edit is committed. Returns false for a cell that has none. */
  start(spot: Spot): boolean {
    const { rows, nameOf } = this.#grid;
    const { view, cell } = spot;
    const { column } = spot.placed;
    if (!view?.row || view.rule || !isEditable(column)) return false;
    const value = column.key.read(view.row);
    // A list or an object would come back as text.
    if (isRow(value) && !(value instanceof Date)) return false;
    const open = this.#editor;
    if (!open) {
      this.#editor = new CellEditor(view, cell, column, nameOf(column), rows.snapshot.lang);
      this.#editor.focus();
    } else if (cell.contains(open.input)) open.input.focus();
    else void this.#commit(open).then((isOver) => (isOver ? open.typedAhead || this.start(spot) : open.input.focus()));
    return true;
  }

  request({ columns, rules }: Request): void {
    const hasMessageRow = rules.some(({ model }) => model.showWhen === '$messages' && !model.hidden);
    if (!hasMessageRow && columns?.some(({ model }) => model.editable)) rules.push(this.#refusalRow);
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
    if (!editor || (editor.input.isConnected && (editor.view.line >= 0 || editor.isLocked))) return;
    const reason = this.#refusal?.text ?? CELL_GONE;
    this.#close(editor);
    if (editor.isChanged) this.#lose(editor, reason);
  }

  /** Enter commits, Escape cancels, and Tab commits and goes on to the next editable cell. Other keys are the input's. */
  #onKeyDown({ inner }: Spot, event: KeyboardEvent): boolean {
    const editor = this.#editor;
    if (editor?.isLocked && isTyping(event)) editor.typedAhead = true;
    if (!editor || inner[0] !== editor.input) return false;
    if (event.key === 'Escape') this.#close(editor);
    else if (event.key === 'Enter') void this.#commit(editor);
    else if (event.code === 'Tab') void this.#commit(editor, () => this.#moveOn(editor, event.shiftKey ? -1 : 1));
    else return true;
    event.preventDefault();
    return true;
  }

  #onBlur(target: EventTarget | null): void {
    const editor = this.#editor;
    if (!editor || target !== editor.input) return;
    // Later, once it is clear that the user left the editor, and that neither the window nor a drawing took the focus.
    queueMicrotask(() => {
      const isReachable = editor.view.line >= 0 && editor.input.isConnected;
      if (editor === this.#editor && isReachable && !editor.hasFocus) void this.#commit(editor);
    });
  }

  #moveOn({ view, column, typedAhead }: CellEditor, step: number): void {
    const { geometry, rows, focus } = this.#grid;
    const { layout } = rows.snapshot;
    const isLine = (line: number) => line >= 0 && line < layout.count;
    const editable = geometry.all.filter((placed) => isEditable(placed.column));
    let next = editable[editable.findIndex(({ name }) => name === column.name) + step];
    let { line } = view;
    if (!next) {
      do line += step;
      while (isLine(line) && layout.at(line).rule);
      next = editable.at(step > 0 ? 0 : -1)!;
    }
    if (isLine(line) && focus.moveTo(focus.bodyStart + line, next.index) && !typedAhead) this.start(focus.spot!);
  }

  /** Resolves to whether the edit is over. With no async validator, all of it happens at once. */
  #commit(editor: CellEditor, then?: () => void): Promise<boolean> {
    const { host } = this.#grid;
    return (this.#committing ??= host.track(this.#attempt(editor, then).finally(() => (this.#committing = undefined))));
  }

  async #attempt(editor: CellEditor, then?: () => void): Promise<boolean> {
    const { text, isChanged, column } = editor;
    const judgement = isChanged
      ? judge(editor.isIncomplete ? undefined : text, column, editor.row, this.#grid)
      : undefined;
    editor.isLocked = true;
    const refusal = judgement?.refusal instanceof Promise ? await judgement.refusal : judgement?.refusal;
    editor.isLocked = false;
    // What was judged is no longer what is there.
    if (editor !== this.#editor || text !== editor.text) return false;
    this.#showRefusal(editor, refusal);
    if (refusal) return false;
    const { hasFocus } = editor;
    this.#close(editor);
    const lostBecause = judgement && writeEdit(editor.row, column, judgement.value, this.#grid);
    if (lostBecause) this.#lose(editor, lostBecause);
    if (hasFocus) {
      this.#grid.focus.revealSoon();
      then?.();
    }
    return true;
  }

  #showRefusal(editor: CellEditor, text: string | undefined): void {
    const { messages } = this.#helpers;
    if (text === this.#refusal?.text) return;
    const others = messages.of(editor.row).filter((message) => message !== this.#refusal);
    this.#refusal = text ? { text, column: editor.column.name, severity: 'error' } : undefined;
    if (this.#refusal) this.#refusals.add(this.#refusal);
    messages.set(editor.row, others.concat(this.#refusal ?? []));
    editor.showRefusal(text);
    // A screen reader speaks the description of an input that has the focus by itself.
    if (text && !editor.hasFocus) this.#grid.notices.announce(text);
  }

  #close(editor: CellEditor): void {
    this.#showRefusal(editor, undefined);
    this.#editor = this.#committing = undefined;
    editor.close();
    // Its row may have been held away from its place.
    this.#grid.host.requestUpdate();
  }

  #lose({ column, text }: CellEditor, reason: string): void {
    this.#grid.notices.actionFailed(`the edit in ${column.owner}`, new Error(`"${text}" was not saved: ${reason}`));
  }
}
