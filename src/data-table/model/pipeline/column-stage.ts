import { resolveColumn, type Column, type DeclaredColumn, type Surroundings } from '../columns/columns.js';
import { reportDoubtfulMarks } from '../columns/doubtful-marks.js';
import { LEAST_SAMPLE, type Store } from '../rows/store.js';
import { Memo, sameItems, type Task } from '../tasks.js';
import type { Key } from '../values/keys.js';
import { isBlank } from '../values/values.js';

/** Up to this many rows, types are inferred again after every change. */
const FEW_ROWS = 2000;
/** With more, that waits until this share of them has changed. */
const CHANGED_SHARE = 0.05;

/** Fills in the columns, from the rows where need be. A small change to many rows leaves them as they were. */
export class ColumnStage {
  #inferredMemo = new Memo<readonly DeclaredColumn[]>();
  #columnsMemo = new Memo<Column[]>();
  #inferred: readonly DeclaredColumn[] = [];
  #store?: Store;
  /** Goes up when the rows have to be looked at again. */
  #generation = 0;
  #changedRows = 0;
  /** The keys whose types rest on so few values that one more may change them. */
  #sparseKeys: Key[] = [];

  /** `childrenKey` is a field that is no column. */
  *run(given: readonly DeclaredColumn[] | undefined, surroundings: Surroundings, childrenKey?: string) {
    const { store, lang } = surroundings;
    if (store !== this.#store && !this.#stillHold(store, !given, childrenKey)) {
      this.#generation++;
      this.#changedRows = 0;
    }
    this.#store = store;
    const declared =
      given ?? (yield* this.#inferredMemo.get([this.#generation, childrenKey], () => this.#infer(store, childrenKey)));
    const inputs = [this.#generation, declared, lang];
    const columns = yield* this.#columnsMemo.get(inputs, () => this.#resolve(declared, surroundings));
    return { declared, columns };
  }

  #stillHold(store: Store, areInferred: boolean, childrenKey: string | undefined): boolean {
    const change = store.changeSince(this.#store);
    if (!change || store.size <= FEW_ROWS) return false;
    this.#changedRows += Math.max(change.came.length, change.left.length);
    if (this.#changedRows > store.size * CHANGED_SHARE) return false;
    const names = new Set([childrenKey, ...this.#inferred.map(({ name }) => name)]);
    return change.came.every((position) => {
      const row = store.rowAt(position);
      const hasNewField = areInferred && Object.keys(row).some((name) => !names.has(name));
      return !hasNewField && this.#sparseKeys.every(({ read }) => isBlank(read(row)));
    });
  }

  /** Data that is empty for a while leaves the columns as they were. */
  *#infer(store: Store, childrenKey: string | undefined): Task<readonly DeclaredColumn[]> {
    const fields = (yield* store.fields()).filter((field) => field !== childrenKey);
    const known = this.#inferred.map(({ name }) => name);
    if (fields.length && !sameItems(known, fields)) {
      this.#inferred = fields.map((field) => ({ name: field, model: { field, sortable: true, filterable: true } }));
    }
    return this.#inferred;
  }

  *#resolve(declared: readonly DeclaredColumn[], surroundings: Surroundings): Task<Column[]> {
    const columns: Column[] = [];
    for (const column of declared) columns.push(yield* resolveColumn(column, surroundings));
    reportDoubtfulMarks(columns, surroundings);
    const sparseKeys: Key[] = [];
    for (const { model, key, sortKey, filterKeys } of columns) {
      for (const each of new Set([key, sortKey, ...filterKeys])) {
        const isInferred = each.source && !Array.isArray(each.source) && !(each === key && model.type);
        if (!isInferred) continue;
        if ((yield* surroundings.store.sample(each.source, each.read)).length < LEAST_SAMPLE) sparseKeys.push(each);
      }
    }
    this.#sparseKeys = sparseKeys;
    return columns;
  }
}
