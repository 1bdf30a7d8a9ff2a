import { reasonOf } from '../../core/errors.js';
import type { EditDetail } from '../events.js';
import type { Column } from '../model/columns/columns.js';
import { inputText, inputTypeFor, valueFrom, withValue } from '../model/edit-values.js';
import { reportThrow } from '../model/values/keys.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import type { ConditionalRowModel, RowMessage } from '../model/types.js';
import { isBlank, isRow } from '../model/values/values.js';
import { create, setAttribute } from './dom.js';
import { locate, type Spot } from './interaction.js';
import type { RowView } from './row-view.js';
import type { Table } from './table.js';

interface Edit {
  view: RowView;
  /** The row as it was when the edit began. */
  row: object;
  column: Column;
  input: HTMLInputElement;
  initial: string;
  /** Why the last attempt to commit was refused. */
  message?: RowMessage;
  /** The attempt under way. */
  committing?: Promise<boolean>;
  /** Whether the user typed on while it was. No editor is opened next, since it would get only the rest of the text. */
  typedAhead?: boolean;
}

const GONE = 'its cell is no longer shown';

const isEditable = (column: Column | undefined): column is Column => !!column?.model.editable && !!column.model.field;
const textIn = (input: HTMLInputElement) => (input.type === 'checkbox' ? String(input.checked) : input.value);

/** The one cell that is being edited. Its row is kept, so that the edit outlasts scrolling, sorting and new data. */
export class Editing {
  /** Shows why an edit was refused, in a table that has no row for messages of its own. */
  readonly messageRow: ConditionalRowModel;
  #table: Table;
  #edit?: Edit;
  #refusals = new WeakSet<RowMessage>();

  constructor(table: Table) {
    this.#table = table;
    this.messageRow = {
      showWhen: '$messages',
      predicate: (row) => table.marks.messages.get(row)?.some((message) => this.#refusals.has(message)),
    };
  }

  get view(): RowView | undefined {
    return this.#edit?.view;
  }

  get column(): string | undefined {
    return this.#edit?.column.name;
  }

  isEditor(element: unknown): boolean {
    return !!element && element === this.#edit?.input;
  }

  /** Opens a cell's editor, once any other edit is committed. Returns false for a cell that has none. */
  start(spot: Spot): boolean {
    const table = this.#table;
    const { view, cell } = spot;
    const { column } = spot.placed;
    if (!view?.row || view.rule || !isEditable(column)) return false;
    const value = column.key.read(view.row);
    // A list or an object would come back as text.
    if (isRow(value) && !(value instanceof Date)) return false;
    const open = this.#edit;
    if (open) {
      if (cell.contains(open.input)) open.input.focus();
      else void this.#commit(open).then((done) => (done ? open.typedAhead || this.start(spot) : open.input.focus()));
      return true;
    }
    const type = inputTypeFor(column.key, value);
    const input = create('input', {
      type,
      className: 'editor',
      tabIndex: -1,
      autocomplete: 'off',
      ariaLabel: table.nameOf(column),
    });
    setAttribute(input, 'part', 'editor');
    setAttribute(input, 'aria-required', column.model.required && 'true');
    if (type === 'checkbox') input.checked = column.key.toNumber(value) === 1;
    else Object.assign(input, { step: 'any', value: inputText(column.key, value, type, table.lang) });
    this.#edit = { view, row: view.row, column, input, initial: textIn(input) };
    cell.append(input);
    cell.dataset.editing = '';
    input.focus({ preventScroll: true });
    input.select();
    return true;
  }

  /** Notes that a character was typed anywhere in the grid. */
  typed(): void {
    if (this.#edit?.input.readOnly) this.#edit.typedAhead = true;
  }

  /** Enter commits, Escape cancels, and Tab commits and goes on to the next editable cell. */
  onKeyDown({ key, code, shiftKey }: KeyboardEvent): boolean {
    const edit = this.#edit!;
    if (key === 'Escape') this.#close(edit);
    else if (key === 'Enter') void this.#commit(edit);
    else if (code === 'Tab') void this.#commit(edit, () => this.#moveOn(edit, shiftKey ? -1 : 1));
    else return false;
    return true;
  }

  blurred({ target }: FocusEvent): void {
    const edit = this.#edit;
    if (!edit || target !== edit.input) return;
    // Later, once it is clear that the user left the editor, and that neither the window nor a drawing took the focus.
    queueMicrotask(() => {
      const stillFocused = this.#table.host.shadowRoot!.activeElement === edit.input;
      if (edit === this.#edit && !stillFocused && edit.view.line >= 0 && edit.input.isConnected)
        void this.#commit(edit);
    });
  }

  /** After a drawing: gives up an edit that the user can no longer reach, unless its validator may yet accept it. */
  drawn(): void {
    const edit = this.#edit;
    if (!edit || (edit.input.isConnected && (edit.view.line >= 0 || edit.input.readOnly))) return;
    const refusal = edit.message?.text;
    const typed = textIn(edit.input);
    this.#close(edit);
    if (typed !== edit.initial) this.#lose(edit.column, typed, refusal ?? GONE);
  }

  #moveOn({ view, column, typedAhead }: Edit, step: number): void {
    const editable = this.#table.geometry.all.filter((placed) => isEditable(placed.column));
    let next = editable[editable.findIndex(({ name }) => name === column.name) + step];
    let { line } = view;
    if (!next) {
      do line += step;
      while (line >= 0 && line < this.#table.snapshot.layout.count && this.#table.snapshot.layout.at(line).rule);
      next = editable.at(step > 0 ? 0 : -1)!;
    }
    if (
      line < 0 ||
      line >= this.#table.snapshot.layout.count ||
      !this.#table.focus.moveTo(this.#table.painter.headLines + line, next.index) ||
      typedAhead
    )
      return;
    this.start(locate(this.#table, this.#table.focus.cell!)!);
  }

  /** Resolves to whether the edit is over. With no async validator, all of it happens at once. */
  #commit(edit: Edit, then?: () => void): Promise<boolean> {
    const attempt = async () => {
      const typed = textIn(edit.input);
      const unchanged = typed === edit.initial && !edit.input.validity.badInput;
      const { value, verdict } = unchanged ? { value: undefined, verdict: undefined } : this.#check(edit, typed);
      // Keys typed ahead, for the next cell, must not end up in this one.
      edit.input.readOnly = true;
      edit.typedAhead = false;
      const refusal = verdict instanceof Promise ? await verdict : verdict;
      edit.input.readOnly = false;
      // What was judged is no longer what is there.
      if (edit !== this.#edit || typed !== textIn(edit.input)) return false;
      this.#setMessage(edit, refusal);
      if (refusal) return false;
      const hadFocus = this.#close(edit);
      if (!unchanged) this.#write(edit, value, typed);
      this.#table.focus.mayHaveMoved = hadFocus;
      if (hadFocus) then?.();
      return true;
    };
    return (edit.committing ??= this.#table.host.track(attempt().finally(() => (edit.committing = undefined))));
  }

  #check(
    { column, input, view, row }: Edit,
    typed: string,
  ): { value: unknown; verdict?: string | Promise<string | undefined> } {
    const table = this.#table;
    const { key, model, owner } = column;
    const value = input.type === 'checkbox' ? input.checked : valueFrom(key, typed, key.read(row), table.lang);
    if (value === undefined || input.validity.badInput) {
      return {
        value,
        verdict: key.type === 'date' ? table.text('invalidDate') : table.text('invalidNumber', { example: 1234.5 }),
      };
    }
    if (model.required && isBlank(value)) return { value, verdict: table.text('required') };
    const asText = (verdict: unknown) => (typeof verdict === 'string' ? verdict : undefined);
    const failed = (cause: unknown) => {
      reportThrow(table.report, `the validator of ${owner}`, cause);
      return table.text('actionFailed', { reason: reasonOf(cause) });
    };
    try {
      const verdict = model.validator?.(value, view.row ?? row);
      return {
        value,
        verdict:
          typeof verdict === 'object' && verdict ? Promise.resolve(verdict).then(asText, failed) : asText(verdict),
      };
    } catch (cause) {
      return { value, verdict: failed(cause) };
    }
  }

  /** Finds the row by its object or else by a key that no other row has, never by its position. */
  #write(edit: Edit, value: unknown, typed: string): void {
    const { host } = this.#table;
    const { column } = edit;
    const { view } = this.#table.snapshot;
    const rows = view instanceof LazyView ? view.loaded : host.data;
    const key = this.#table.identity.keyOf(edit.row);
    const matches = rows.includes(edit.row)
      ? [edit.row]
      : rows.filter((row) => row && this.#table.identity.keyOf(row) === key);
    // A lazy row may have left the cache, but is still the app's to save.
    const [row = view instanceof LazyView ? edit.row : undefined, other] = matches;
    if (!row || other) return this.#lose(column, typed, row ? 'several rows have its row-key' : GONE);
    const newRow = withValue(row, column.model.field!, value);
    const detail: EditDetail = { row, column: column.name, value, oldValue: column.key.read(row), newRow };
    if (!host.emit('ace-before-edit', detail)) return;
    this.#table.identity.inherit(newRow, row);
    if (view instanceof LazyView) view.replace(row, newRow);
    else if (host.data.includes(row)) host.data = host.data.with(host.data.indexOf(row), newRow);
    host.emit('ace-edit', detail);
  }

  #setMessage(edit: Edit, text: string | undefined): void {
    if (text === edit.message?.text) return;
    const others = (this.#table.marks.messages.get(edit.row) ?? []).filter((message) => message !== edit.message);
    edit.message = text ? { text, column: edit.column.name, severity: 'error' } : undefined;
    if (edit.message) this.#refusals.add(edit.message);
    this.#table.marks.setMessages(edit.row, others.concat(edit.message ?? []));
    setAttribute(edit.input, 'aria-invalid', text && 'true');
    setAttribute(edit.input, 'aria-description', text);
  }

  /** Returns whether the editor had the focus, which goes to its cell. */
  #close(edit: Edit): boolean {
    const { input } = edit;
    const hadFocus = this.#table.host.shadowRoot!.activeElement === input;
    this.#setMessage(edit, undefined);
    this.#edit = undefined;
    if (hadFocus) input.parentElement!.focus({ preventScroll: true });
    delete input.parentElement!.dataset.editing;
    input.remove();
    return hadFocus;
  }

  #lose({ owner }: Column, typed: string, reason: string): void {
    this.#table.loader.actionFailed(`the edit in ${owner}`, new Error(`"${typed}" was not saved: ${reason}`));
  }
}
