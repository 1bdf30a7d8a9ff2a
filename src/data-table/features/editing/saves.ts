import { reasonOf } from '../../../core/errors.js';
import { setAttribute, setPart } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import { RowMap } from '../../model/rows/row-map.js';
import type { Task } from '../../model/tasks.js';
import { inputText } from '../../model/values/input-text.js';
import {
  eachRow,
  type CellEdit,
  type CellWrite,
  type RowEdit,
  type RowWrite,
  type Step,
} from '../../model/edits/actions.js';
import type { Refusals } from './refusals.js';
import type { RowWriter } from './row-writer.js';
import type { editingStrings } from './strings.js';

type Services = Needs<'host' | 'rows' | 'notices' | 'text', typeof editingStrings>;

interface Helpers {
  writer: RowWriter;
  refusals: Refusals;
}

/** An edit that the app is saving. */
interface Save {
  edit: RowEdit;
  cell: CellEdit;
  /** The edits that have been made to its cell since, in order. */
  later: CellEdit[];
}

interface Failure {
  save: Save;
  reason: string;
}

/** Marks the cells that the app is saving, and takes back an edit that it could not save. */
export class Saves implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #byRow: RowMap<readonly Save[]>;
  /** One promise may stand for all the cells of a paste. */
  #byPromise = new Map<PromiseLike<unknown>, Save[]>();
  /** Those that have yet to be taken back, which are all done in one update. */
  #failures: Failure[] = [];

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
    this.#byRow = new RowMap(grid.rows.identity);
    helpers.writer.onSave = (edit, cell, saving) => this.#watch({ edit, cell, later: [] }, saving);
    helpers.writer.observe((step) => this.#noteLaterEdits(step));
  }

  decorateRow({ row, rule, cells, element }: RowView): void {
    const saves = (row && !rule && this.#byRow.get(row)) || [];
    if (!saves.length && !element.hasAttribute('data-saving')) return;
    element.toggleAttribute('data-saving', saves.length > 0);
    for (const { element: cell, box } of cells) {
      const isSaving = saves.some((save) => save.cell.column.name === box.placed.name);
      setPart(cell, 'saving-cell', isSaving);
      setAttribute(cell, 'aria-busy', isSaving && 'true');
    }
  }

  #watch(save: Save, saving: PromiseLike<unknown>): void {
    const { newRow } = save.edit;
    this.#byRow.set(newRow, [...(this.#byRow.get(newRow) ?? []), save]);
    const known = this.#byPromise.get(saving);
    if (known) return void known.push(save);
    const saves = [save];
    this.#byPromise.set(saving, saves);
    this.#grid.host.requestUpdate();
    const onSaved = () => saves.forEach((each) => this.#forget(each));
    const onFailed = (cause: unknown) => this.#fail(saves, reasonOf(cause));
    void Promise.resolve(saving)
      .then(onSaved, onFailed)
      .finally(() => this.#byPromise.delete(saving));
  }

  #forget(save: Save): void {
    const others = this.#byRow.get(save.edit.newRow)?.filter((each) => each !== save);
    this.#byRow.set(save.edit.newRow, others?.length ? others : undefined);
    this.#grid.host.requestUpdate();
  }

  *#noteLaterEdits({ cause, actions }: Step): Task {
    if (!this.#byRow.size || cause === 'rollback') return;
    for (const action of actions) {
      if (action.kind !== 'edit') continue;
      yield* eachRow(action.rows, ({ row, cells }) => {
        for (const { cell, later } of this.#byRow.get(row) ?? []) {
          later.push(...cells.filter(({ column }) => column.name === cell.column.name));
        }
      });
    }
  }

  #fail(saves: readonly Save[], reason: string): void {
    const isFirst = !this.#failures.length;
    for (const save of saves) this.#failures.push({ save, reason });
    if (isFirst) queueMicrotask(() => void this.#helpers.writer.run(() => this.#takeBack()));
  }

  *#takeBack(): Task {
    const { writer, refusals } = this.#helpers;
    const { notices, text, rows } = this.#grid;
    const failures = this.#failures.splice(0);
    const present = writer.access.keeper.find(failures.map(({ save }) => save.edit));
    const writes = new Map<unknown, RowWrite & { cells: CellWrite[] }>();
    yield* eachRow(failures, ({ save, reason }, i) => {
      const { edit, cell, later } = save;
      this.#forget(save);
      if (cell.isVoid) return;
      cell.isVoid = true;
      const message = text('notSaved', { text: this.#typedText(save), reason });
      if (!present[i]) return notices.actionFailed(`saving ${cell.column.owner}`, new Error(message));
      refusals.setOne(edit.newRow, cell.column.name, message);
      if (!i) notices.announce(message);
      const next = later.find(({ isVoid }) => !isVoid);
      // If the newer edit fails too, or is undone, it is the last saved value that has to come back.
      if (next) return void (next.oldValue = cell.oldValue);
      const key = rows.identity.keyOf(edit.newRow);
      const write = writes.get(key) ?? { ...present[i], earlier: edit.row, cells: [] };
      const { column, value, oldValue } = cell;
      const newer = write.cells.find((each) => each.column.name === column.name);
      if (newer) newer.value = oldValue;
      else write.cells.push({ column, value: oldValue, expected: { value } });
      writes.set(key, write);
    });
    yield* writer.perform('rollback', [{ kind: 'edit', rows: [...writes.values()] }]);
  }

  /** With every digit, which the column's format may not show. */
  #typedText({ edit, cell: { column, value } }: Save): string {
    const isPlainNumber = column.key.type === 'number' && !column.model.editOptions;
    return isPlainNumber
      ? inputText(column.key, value, 'text', this.#grid.rows.snapshot.lang)
      : column.key.text(edit.newRow);
  }
}
