import { reasonOf } from '../../../core/errors.js';
import { Latest } from '../../../core/latest.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { LazyView } from '../../model/lazy/lazy-view.js';
import { isNoKey } from '../../model/rows/identity.js';
import { KeyIndex } from '../../model/rows/key-index.js';
import { nextTurn, runNow, runSliced, sameItems } from '../../model/tasks.js';
import { isRow } from '../../model/values/values.js';
import type { RowSelection } from '../selection/row-selection.js';

/** A hidden page has no frames, so changes wait no longer than this for one. */
const LONGEST_WAIT_MS = 100;
/** The keys of more rows than this are indexed once the rows have been painted. */
const FEW_ROWS = 5000;

type Services = Needs<'host' | 'rows' | 'report' | 'connection'>;
type Selection = Pick<RowSelection, 'lazyRowsRemoved'>;

function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      resolve();
    };
    const frame = requestAnimationFrame(done);
    const timer = setTimeout(done, LONGEST_WAIT_MS);
  });
}

/** Takes changes to single rows, by key. All that come between two frames are one update. */
export class LiveRows implements Feature {
  #grid: Services;
  #selection: Selection;
  #isWaiting = false;
  /** For a lazy table: by key, the new row, or undefined for one to remove. */
  #lazyChanges = new Map<unknown, object | undefined>();
  #indexing = new Latest();
  #indexedFor?: unknown[];

  constructor(grid: Services, selection: Selection) {
    this.#grid = grid;
    this.#selection = selection;
  }

  update(rows: unknown): void {
    const { host, rows: table } = this.#grid;
    if (!this.#accepts('updateRows', rows, 'rows')) return;
    const stray = rows.findIndex((row) => !isRow(row) || isNoKey(table.identity.readKey!(row)));
    if (stray >= 0)
      return host.fail(`updateRows() changed nothing: rows[${stray}] has no key. Give each row its row-key.`);
    for (const row of rows as object[]) {
      if (this.#lazyView) this.#lazyChanges.set(table.identity.keyOf(row), row);
      else table.supply.put(row);
    }
    if (rows.length) this.#showSoon();
  }

  remove(rowsOrKeys: unknown): void {
    const { identity, supply } = this.#grid.rows;
    if (!this.#accepts('removeRows', rowsOrKeys, 'rows or keys')) return;
    for (const item of rowsOrKeys) {
      const key = isRow(item) ? identity.keyOf(item) : item;
      if (this.#lazyView) this.#lazyChanges.set(key, undefined);
      else supply.remove(key);
    }
    if (rowsOrKeys.length) this.#showSoon();
  }

  /** Has the keys of new rows indexed, in the background where they are many. */
  settled(): void {
    const { host, rows, report, connection } = this.#grid;
    const { store, view } = rows.snapshot;
    const inputs = [store, rows.identity.readKey];
    if (!rows.identity.readKey || sameItems(this.#indexedFor, inputs)) return;
    this.#indexedFor = inputs;
    // Rows may shift on the server between two fetches, so of a lazy table only the first reply is looked at.
    if (view instanceof LazyView) return runNow(KeyIndex.of(store.rows, rows.identity)).reportRepeats(report);
    const signal = AbortSignal.any([this.#indexing.next(), connection()]);
    // Not the store on screen, which under a pivot has only the few lines of the cross table.
    const { stores } = rows.supply;
    const isMany = !!stores.last && stores.last.size > FEW_ROWS;
    // Nobody is waiting for this, as they are for a sort, a paste or an export.
    const giveWay = () => nextTurn().then(() => host.updateComplete);
    const index = async () => {
      if (isMany && !stores.last!.keys) await nextFrame().then(nextFrame).then(giveWay);
      await runSliced(stores.index(), signal, isMany ? undefined : Infinity, giveWay);
    };
    index().catch((cause) => signal.aborted || report(`the rows' keys could not be read: ${reasonOf(cause)}.`, cause));
  }

  get #lazyView(): LazyView | undefined {
    const { view } = this.#grid.rows.snapshot;
    return view instanceof LazyView ? view : undefined;
  }

  #accepts(method: string, given: unknown, items: string): given is unknown[] {
    const { host, rows } = this.#grid;
    if (!rows.identity.readKey) host.fail(`${method}() cannot tell which rows are meant. Set row-key.`);
    else if (!Array.isArray(given)) host.fail(`${method}() changed nothing. Give it an array of ${items}.`);
    else return true;
    return false;
  }

  #showSoon(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    const show = () => {
      this.#isWaiting = false;
      this.#reviseLoaded();
      this.#grid.host.requestUpdate();
    };
    this.#grid.host.track(nextFrame().then(show));
  }

  /** Only the source knows where a row that is not loaded belongs, so such rows are left to it. */
  #reviseLoaded(): void {
    const { identity } = this.#grid.rows;
    const changes = this.#lazyChanges;
    if (!changes.size) return;
    this.#lazyChanges = new Map();
    this.#lazyView?.revise((row) => (changes.has(identity.keyOf(row)) ? changes.get(identity.keyOf(row)) : row));
    this.#selection.lazyRowsRemoved(new Set([...changes.keys()].filter((key) => !changes.get(key))));
  }
}
