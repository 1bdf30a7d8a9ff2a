import type { Feature } from '../../grid/feature.js';
import { isTyping } from '../../grid/input/chords.js';
import { isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Grip } from '../../grid/lines/body.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { DeclaredRule } from '../../model/layout/rules.js';
import type { Request } from '../../model/pipeline/request.js';
import type { RowMessage } from '../../model/types.js';
import type { HeldRows } from '../live/held-rows.js';
import type { RowMessages } from '../messages/row-messages.js';
import { CellEditor } from './cell-editor.js';
import { isEditableCell, isEditableColumn as isEditable } from './editability.js';
import { Judge, type JudgeServices } from './judge.js';
import type { Refusals } from './refusals.js';
import type { RowWriter } from './row-writer.js';

const CELL_GONE = 'its cell is no longer shown';

type Services = JudgeServices & Needs<'host' | 'geometry' | 'focus' | 'notices' | 'nameOf'>;

interface Helpers {
  messages: Pick<RowMessages, 'of' | 'shownOf' | 'set' | 'test'>;
  writer: RowWriter;
  refusals: Refusals;
  heldRows: Pick<HeldRows, 'awaitSecondClick'>;
}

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
    const passes = (row: object) =>
      helpers.messages.shownOf(row).some((message) => this.#refusals.has(message) || helpers.refusals.isOwn(message));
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
    if (!view?.row || view.rule || !isEditableCell(column, view.row, this.#grid.report)) return false;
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
    const judge = new Judge(column, this.#grid);
    const judged = isChanged && (editor.isIncomplete ? judge.unreadable() : judge.judge(text, editor.row));
    editor.isLocked = true;
    const judgement = (judged instanceof Promise ? await judged : judged) || undefined;
    const refusal = judgement?.refusal;
    editor.isLocked = false;
    // What was judged is no longer what is there.
    if (editor !== this.#editor || text !== editor.text) return false;
    this.#showRefusal(editor, refusal);
    if (refusal) return false;
    const { hasFocus } = editor;
    this.#close(editor);
    if (judgement) void this.#write(editor, judgement.value);
    if (hasFocus) {
      this.#grid.focus.revealSoon();
      then?.();
    }
    return true;
  }

  async #write(editor: CellEditor, value: unknown): Promise<void> {
    const { writer } = this.#helpers;
    const rows = [{ row: editor.row, position: editor.view.position, cells: [{ column: editor.column, value }] }];
    const { missed } = await writer.run(() => writer.perform('user', [{ kind: 'edit', rows }]), Infinity);
    if (missed) this.#lose(editor, CELL_GONE);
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
