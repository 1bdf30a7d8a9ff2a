import type { Needs } from '../../grid/services.js';
import { runSliced, type Task } from '../../model/tasks.js';
import {
  eachRow,
  holds,
  newStep,
  isSame,
  type Action,
  type Cause,
  type CellEdit,
  type KnownRow,
  type PlacedRow,
  type Plan,
  type RowEdit,
  type RowWrite,
  type Step,
} from '../../model/edits/actions.js';
import { WrittenEdit, type EditDetail, type RowsDetail, type SaveHandler } from './edit-events.js';
import { RowAccess } from './row-access.js';
import { withCells } from '../../model/edits/with-cells.js';

const ROW_EVENTS = {
  add: { before: 'ace-before-add', after: 'ace-add' },
  remove: { before: 'ace-before-remove', after: 'ace-remove' },
} as const;

type Services = Needs<'host' | 'rows'>;

/** Is told of each step once it is in the data, and before the app is. */
export type StepObserver = (step: Step) => Task | void;

/** The one way by which the user's actions change the rows. It fires their events, and keeps them in their order. */
export class RowWriter {
  readonly access: RowAccess;
  /** Is given what the app passes to `waitUntil`. */
  onSave: SaveHandler = () => {};
  #grid: Services;
  #observers: StepObserver[] = [];
  /** The jobs that are waiting, after the one in hand. Undefined while there is none in hand. */
  #queue?: (() => void)[];

  constructor(grid: Services) {
    this.#grid = grid;
    this.access = new RowAccess(grid.rows);
  }

  get isBusy(): boolean {
    return !!this.#queue;
  }

  observe(observer: StepObserver): void {
    this.#observers.push(observer);
  }

  /** Runs a job in slices, after those before it. With none before it, a short one is over when this returns. */
  run<T>(job: () => Task<T>, sliceMs?: number): Promise<T> {
    const result = new Promise<T>((resolve, reject) => {
      const start = () => void runSliced(this.#thenNext(job), undefined, sliceMs).then(resolve, reject);
      if (this.#queue) return void this.#queue.push(start);
      this.#queue = [];
      start();
    });
    return this.#grid.host.track(result);
  }

  /** Within a job: carries out some plans as one step. */
  *perform(cause: Cause, plans: Iterable<Plan>): Task<Step> {
    const step = newStep(cause);
    for (const plan of plans) yield* this.apply(plan, step);
    yield* this.finish(step);
    return step;
  }

  /** Asks the app's leave for a plan, and puts what it allows in the data. */
  *apply(plan: Plan, step: Step): Task<Action> {
    let action: Action;
    if (plan.kind === 'edit') action = { kind: 'edit', rows: yield* this.#edit(plan.rows, step) };
    else if (plan.kind === 'add') action = { kind: 'add', rows: this.#add(plan.rows, step) };
    else action = { kind: 'remove', rows: this.#remove(plan.rows, step) };
    if (action.rows.length) step.actions.push(action);
    return action;
  }

  /** Shows a step, and tells the app of it. */
  *finish(step: Step): Task {
    const { host } = this.#grid;
    for (const observer of this.#observers) yield* observer(step) ?? [];
    host.requestUpdate();
    if (step.cause === 'rollback') return;
    for (const { kind, rows } of step.actions) {
      if (kind !== 'edit') host.emit(ROW_EVENTS[kind].after, detailOf(rows));
      else {
        yield* eachRow(rows, (edit) => {
          for (const cell of edit.cells) host.emit('ace-edit', new WrittenEdit(edit, cell, this.onSave));
        });
      }
    }
  }

  *#thenNext<T>(job: () => Task<T>): Task<T> {
    try {
      return yield* job();
    } finally {
      const next = this.#queue!.shift();
      if (next) queueMicrotask(next);
      else this.#queue = undefined;
    }
  }

  *#edit(writes: readonly RowWrite[], step: Step): Task<RowEdit[]> {
    const found = this.access.keeper.find(writes);
    const allowed: RowEdit[] = [];
    yield* eachRow(writes, (write, i) => {
      const newest = found[i];
      if (!newest) return void (step.missed += write.cells.length);
      const edit = this.#propose(write, newest, step);
      if (edit) allowed.push(edit);
    });

    // A listener, or a feed between two slices, may have changed the rows.
    const { keeper } = this.access;
    const edits: RowEdit[] = [];
    keeper.find(allowed).forEach((newest, i) => {
      const { row, cells } = allowed[i];
      if (!newest) step.missed += cells.length;
      else if (newest.row === row) edits.push(Object.assign(allowed[i], newest));
      else edits.push(this.#editOf(newest, cells));
    });
    if (edits.length) keeper.replace(edits);
    return edits;
  }

  /** The part of a write that changes something, and that the app allows. */
  #propose(write: RowWrite, newest: KnownRow, step: Step): RowEdit | undefined {
    const { row } = newest;
    const cells: CellEdit[] = [];
    for (const { column, value, expected } of write.cells) {
      const oldValue = column.key.read(row);
      if (isSame(value, oldValue)) continue;
      if (expected && !holds(column, row, expected.value)) step.missed++;
      else cells.push({ column, value, oldValue });
    }
    if (!cells.length) return undefined;
    const edit = this.#editOf(newest, cells, write.earlier);
    if (step.cause === 'rollback') return edit;
    const { newRow } = edit;
    const allowed = cells.filter(({ column, value, oldValue }) =>
      this.#grid.host.emit('ace-before-edit', {
        row,
        column: column.name,
        value,
        oldValue,
        newRow,
      } satisfies EditDetail),
    );
    step.vetoed += cells.length - allowed.length;
    if (allowed.length === cells.length) return edit;
    return allowed.length ? this.#editOf(newest, allowed, write.earlier) : undefined;
  }

  #editOf({ row, position }: KnownRow, cells: readonly CellEdit[], earlier?: object): RowEdit {
    const newRow = withCells(row, cells, earlier);
    this.#grid.rows.identity.inherit(newRow, row);
    return { row, position, newRow, cells };
  }

  #add(rows: readonly PlacedRow[], step: Step): PlacedRow[] {
    const isThere = step.cause === 'user' ? [] : this.access.keeper.has(rows);
    const absent = rows.filter((_, i) => !isThere[i]);
    step.missed += rows.length - absent.length;
    if (!this.#isAllowed('add', absent, step)) return [];
    const added = this.access.keeper.insert(absent);
    step.missed += absent.length - added.length;
    return added;
  }

  #remove(rows: readonly KnownRow[], step: Step): PlacedRow[] {
    const newest = (known: readonly KnownRow[]) => this.access.keeper.find(known).filter((found) => !!found);
    const present = newest(rows);
    step.missed += rows.length - present.length;
    return this.#isAllowed('remove', present, step) ? this.access.keeper.remove(newest(present)) : [];
  }

  #isAllowed(kind: 'add' | 'remove', rows: readonly KnownRow[], step: Step): boolean {
    if (!rows.length) return false;
    const isAllowed = this.#grid.host.emit(ROW_EVENTS[kind].before, detailOf(rows));
    if (!isAllowed) step.vetoed += rows.length;
    return isAllowed;
  }
}

function detailOf(rows: readonly KnownRow[]): RowsDetail {
  return { rows: rows.map(({ row }) => row) };
}
