import { reasonOf } from '../../../core/errors.js';
import { abortable } from '../../../core/latest.js';
import { isTruthy } from '../../../core/path.js';
import type { Needs } from '../../grid/services.js';
import type { DeclaredRule } from '../../model/layout/rules.js';
import { nameOfKey } from '../../model/rows/nesting.js';
import { RowMap } from '../../model/rows/row-map.js';
import { withValue } from '../../model/rows/with-value.js';
import type { Accessor, Callback } from '../../model/types.js';
import { readerOf } from '../../model/values/keys.js';
import { isBlank, isRow } from '../../model/values/values.js';

export type ChildLoader<Row = object> = Callback<
  [row: Row, signal: AbortSignal],
  readonly Row[] | PromiseLike<readonly Row[]>
>;

export interface BranchOptions {
  childrenKey?: string;
  parentKey?: Accessor;
  hasChildren?: Accessor;
  loadChildren?: ChildLoader;
}

/** A branch that is not there yet. */
export type Wait = { state: 'loading'; abort: AbortController } | { state: 'failed'; cause: unknown };

export type BranchServices = Needs<'host' | 'rows' | 'report' | 'connection'>;

/** Fetches the children of nodes that say that they have some, and puts them in the data. */
export class Branches {
  /** The row under a node whose branch is loading, or has failed to. */
  readonly rule: DeclaredRule;
  readonly waits: RowMap<Wait>;
  #options: BranchOptions;
  #grid: BranchServices;
  /** What each node's fetch gave, by its key, so that new data which lacks a branch does not fetch it again. */
  #fetched = new Map<unknown, readonly object[]>();
  /** The nodes whose branches have been put in the present data. */
  #grafted = new Set<unknown>();

  constructor(options: BranchOptions, grid: BranchServices) {
    this.#options = options;
    this.#grid = grid;
    this.waits = new RowMap(grid.rows.identity);
    const test = { passes: (row: object) => this.waits.get(row), inputs: [this], among: this.waits };
    this.rule = { id: 'branches', model: { showWhen: '$branch' }, cells: [], test, isDrawnByOwner: true };
  }

  /** Whether a row that has no children in the data has some to fetch. */
  isUnloaded(row: object): boolean {
    const { loadChildren, hasChildren } = this.#options;
    const key = this.#grid.rows.identity.keyOf(row);
    if (!loadChildren || this.#grafted.has(key) || this.#fetched.get(key)?.length === 0) return false;
    return isTruthy(readerOf(hasChildren, 'hasChildren', this.#grid.report)(row));
  }

  dataReplaced(): void {
    this.#grafted.clear();
  }

  /** Has every branch be fetched again, where the data lacks it. */
  forget(): void {
    this.#fetched.clear();
    this.cancelAll();
  }

  /** Does nothing for a branch that is loading, or that has failed and is yet to be retried. */
  load(row: object): void {
    const { host, rows } = this.#grid;
    if (this.waits.get(row)) return;
    const known = this.#fetched.get(rows.identity.keyOf(row));
    if (known) this.#graft(row, known);
    else host.track(this.#fetch(row));
    host.requestUpdate();
  }

  cancel(row: object): void {
    const wait = this.waits.get(row);
    if (!wait) return;
    if (wait.state === 'loading') wait.abort.abort();
    this.waits.set(row, undefined);
    this.#grid.host.requestUpdate();
  }

  cancelAll(): void {
    for (const row of this.waits.rows) this.cancel(row);
  }

  async #fetch(row: object): Promise<void> {
    const { host, rows } = this.#grid;
    const abort = new AbortController();
    const { signal } = abort;
    const key = rows.identity.keyOf(row);
    this.waits.set(row, { state: 'loading', abort });
    try {
      const children = await abortable(this.#options.loadChildren!(row, signal), signal);
      signal.throwIfAborted();
      if (!Array.isArray(children) || !children.every(isRow)) throw new TypeError('the reply is not an array of rows');
      this.waits.set(row, undefined);
      this.#fetched.set(key, children);
      this.#graft(row, children);
    } catch (cause) {
      if (signal.aborted) return;
      this.waits.set(row, { state: 'failed', cause });
      host.fail(
        `the children of ${nameOfKey(key)} could not be loaded: ${reasonOf(cause)}. Mend loadChildren and retry.`,
        cause,
      );
    }
    host.requestUpdate();
  }

  #graft(row: object, children: readonly object[]): void {
    const { identity, supply } = this.#grid.rows;
    const { childrenKey, parentKey } = this.#options;
    const key = identity.keyOf(row);
    const position = supply.find([key]).get(key);
    this.#grafted.add(key);
    if (position === undefined || !children.length) return;
    if (childrenKey) {
      const parent = withValue(supply.rows[position] as object, childrenKey, children);
      identity.inherit(parent, row);
      return supply.edit({ replaced: new Map([[position, parent]]) });
    }
    const readParent = readerOf(parentKey, 'parentKey', this.#grid.report);
    for (const child of children) {
      const lacksParent = typeof parentKey === 'string' && isBlank(readParent(child));
      supply.put(lacksParent ? withValue(child, parentKey, key) : child);
    }
  }
}
