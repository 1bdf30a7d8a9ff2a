import { reasonOf } from '../../core/errors.js';
import { Latest } from '../../core/latest.js';
import { locate, type Whereabouts } from '../model/pipeline/locate.js';
import { Pipeline } from '../model/pipeline/pipeline.js';
import { criteriaOf, isSameRequest, type Request, type Snapshot } from '../model/pipeline/request.js';
import type { RowBatch } from '../model/rows/supply.js';
import { Memo, nextTurn, runSliced, sameItems, signature, type Task } from '../model/tasks.js';
import type { Report } from '../model/types.js';
import type { Geometry } from './columns/geometry.js';
import type { FeatureList } from './feature-list.js';
import type { GridHost } from './host.js';
import type { PlaceKeeper } from './lines/place-keeper.js';
import type { Scroller } from './lines/scroller.js';
import type { Notices } from './notices.js';
import type { Rows } from './rows.js';

/** Up to this many rows are shown in the update that changes them, however busy the machine is. */
const FEW_ROWS = 2000;

/** A result that comes within this time seems to come at once, so the wait for it is not drawn. */
const UNNOTICED_MS = 100;

interface Services {
  host: GridHost;
  features: FeatureList;
  rows: Rows;
  geometry: Geometry;
  placeKeeper: PlaceKeeper;
  scroller: Scroller;
  notices: Notices;
  report: Report;
}

/** One run of the pipeline, from a request to the screen. */
interface Pass {
  request: Request;
  batch: RowBatch;
  /** What the user asked for. A pass is given up only when that changes. */
  aim: string;
  isShort: boolean;
  /** Those who were waiting when it began. It has all that they had set. */
  waiters: readonly (() => void)[];
}

/**
 * Runs the pipeline at every update. Where its stages all have their results at hand, it ends at once and the update
 * shows them. Where not, it goes on in slices, and asks for another update once they have.
 *
 * New rows wait for the pass in hand, so that a feed faster than a pass still reaches the screen. A new sort, filter
 * or page does not.
 */
export class RowUpdater {
  /** Whether the last update began a sort, a filter or the first rows, and is better left undrawn until they are done. */
  isTooSoonToDraw = false;
  #grid: Services;
  #pipeline: Pipeline;
  #latest = new Latest();
  #located = new Memo<Whereabouts>();
  #inHand?: Pass;
  /** The inputs of the last pass, if that failed. It is not tried again until they change. */
  #failedOn?: unknown[];
  #targetIndex?: number;
  #waiters = new Set<() => void>();
  #shownMoves = 0;
  #drawTimer?: ReturnType<typeof setTimeout>;

  constructor(services: Services) {
    this.#grid = services;
    const { arrangement, identity } = services.rows;
    this.#pipeline = new Pipeline(arrangement, identity, services.report, () => services.host.requestUpdate());
  }

  connect(signal: AbortSignal): void {
    signal.addEventListener('abort', () => {
      clearTimeout(this.#drawTimer);
      this.#latest.abort();
      this.#pipeline.release();
    });
  }

  /** Has the next update bring the row at an index of the view to the top. */
  scrollToRow(index: number): void {
    this.#targetIndex = Math.max(0, Math.floor(index) || 0);
  }

  /** Resolves with `atRest`, or sooner if all that has been set so far is on screen while newer rows already wait. */
  caughtUp(atRest: Promise<unknown>): Promise<void> {
    return new Promise((resolve, reject) => {
      const done = () => {
        this.#waiters.delete(done);
        resolve();
      };
      this.#waiters.add(done);
      atRest.then(done, reject);
    });
  }

  /** Brings the snapshot up to a request, or starts to. */
  update(request: Request): void {
    const { host, rows } = this.#grid;
    clearTimeout(this.#drawTimer);
    this.isTooSoonToDraw = false;
    const wasBusy = rows.busy;
    const wanted = { ...request, targetIndex: this.#targetIndex };
    const pass = this.#passFor(wanted);
    const inputs = [pass.batch, pass.aim, pass.request.columns];
    if (sameItems(this.#failedOn, inputs)) return;
    const isCurrent = pass !== this.#inHand || (!rows.supply.hasNews && isSameRequest(pass.request, wanted));
    this.#inHand = pass;
    this.#failedOn = undefined;

    let show: (() => void) | undefined;
    const signal = this.#latest.next();
    const task = this.#prepare(pass, (ready) => (show = ready));
    const work = runSliced(task, signal, pass.isShort ? Infinity : undefined);
    rows.busy = !show;
    if (show) {
      this.#inHand = undefined;
      show();
      if (rows.supply.hasNews) for (const resolve of pass.waiters) resolve();
      if (isCurrent) return;
    }
    if (!show && !wasBusy && this.#replacesRows(pass)) {
      this.isTooSoonToDraw = true;
      this.#drawTimer = setTimeout(() => host.requestUpdate(), UNNOTICED_MS);
    }
    // Either this pass has to be shown when it is done, or whatever came during it has yet to be looked at.
    const onFailure = (cause: unknown) => signal.aborted || this.#fail(cause, inputs);
    host.track(work.then(nextTurn).then(() => host.requestUpdate(), onFailure));
  }

  /** False for a change to the rows on screen, among which the user may be typing. */
  #replacesRows({ request }: Pass): boolean {
    const shown = this.#grid.rows.snapshot;
    return !request.source && (!shown.store.size || criteriaOf(request) !== criteriaOf(shown.request));
  }

  #passFor(request: Request): Pass {
    const { supply } = this.#grid.rows;
    const aim = signature(criteriaOf(request), request.page, request.pageSize, request.targetIndex, request.source);
    if (this.#inHand?.aim === aim && !request.source) return this.#inHand;
    supply.nestUnder(request.tree?.childrenKey);
    const isShort = !request.source && supply.leastSize <= FEW_ROWS && !request.tree?.childrenKey;
    return { request, batch: supply.take(), aim, isShort, waiters: [...this.#waiters] };
  }

  /** Works out all that a new snapshot needs, then hands over the function that switches to it in one go. */
  *#prepare({ request, batch }: Pass, onReady: (show: () => void) => void): Task {
    const { rows, features, placeKeeper, notices } = this.#grid;
    const previous = rows.snapshot;
    let next = yield* this.#pipeline.run(request, batch);
    for (const feature of features.with('lines')) next = { ...next, layout: feature.lines(next) ?? next.layout };
    const adoptions: ((() => void) | void)[] = [];
    for (const feature of features.with('prepare')) adoptions.push(yield* feature.prepare(next));
    const fromTop = criteriaOf(request) !== criteriaOf(previous.request);
    const whereabouts = yield* this.#follow(previous, next, fromTop);

    onReady(() => {
      placeKeeper.show(next, whereabouts, fromTop);
      this.#shownMoves = next.view.moves ?? 0;
      for (const adopt of adoptions) adopt?.();
      if (next.view !== previous.view) notices.clear('rows');
      next.store.dropUnfinishedWork();
      this.#reachTarget(request);
    });
  }

  /** Where the rows that matter to the screen have gone; undefined if no row has moved. */
  *#follow(previous: Snapshot, next: Snapshot, fromTop: boolean): Task<Whereabouts | undefined> {
    const { rows, placeKeeper } = this.#grid;
    if (next.view === previous.view && (next.view.moves ?? 0) === this.#shownMoves) return undefined;
    const sought = placeKeeper.sought(!fromTop);
    const inputs = [next.view, next.view.moves, ...sought.map(({ key }) => key)];
    return yield* this.#located.get(inputs, () => locate(sought, previous, next, rows.identity));
  }

  #reachTarget({ targetIndex }: Request): void {
    const { view, layout, rules } = this.#grid.rows.snapshot;
    if (targetIndex === undefined || !view.count) return;
    const index = Math.min(targetIndex, view.count - 1);
    const line = Math.max(layout.lineOf(index), layout.lineFrom(index));
    // The rows of its groups stay over it.
    const covered = this.#grid.geometry.isStacked ? 0 : rules.filter(({ groupColumn }) => groupColumn).length;
    this.#grid.scroller.alignTop(Math.max(0, line - covered));
    this.#targetIndex = undefined;
  }

  #fail(cause: unknown, inputs: unknown[]): void {
    const { host, rows, report, notices } = this.#grid;
    this.#inHand = undefined;
    this.#failedOn = inputs;
    rows.busy = false;
    report(`the rows could not be read: ${reasonOf(cause)}. Check their getters.`, cause);
    notices.loadFailed('rows', cause);
    host.requestUpdate();
  }
}
