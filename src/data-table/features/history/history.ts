import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Task } from '../../model/tasks.js';
import type { Step } from '../../model/edits/actions.js';
import type { CellSeeker } from '../editing/cell-seeker.js';
import type { RowWriter } from '../editing/row-writer.js';
import { inverseOf, sizeOf, stands } from './inverse.js';
import type { historyStrings } from './strings.js';

/** The oldest steps are forgotten once all of them hold more cells and rows than this. */
const MOST_REMEMBERED = 2_000_000;

type Direction = 'undo' | 'redo';
type Services = Needs<'host' | 'notices' | 'text', typeof historyStrings>;

interface Helpers {
  writer: RowWriter;
  seeker: Pick<CellSeeker, 'goTo'>;
}

/** Undo and redo. To take a step back is a step too, so each is the undoing of the other. */
export class History implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
    helpers.writer.observe((step) => this.#record(step));
  }

  readonly keys = {
    'Mod+Z': () => this.#onKey('undo'),
    'Mod+Y': () => this.#onKey('redo'),
    'Mod+Shift+Z': () => this.#onKey('redo'),
  };

  can(direction: Direction): boolean {
    return this.#steps[direction].some(stands);
  }

  /** Resolves to the step that it made, if that changed anything. */
  go(direction: Direction): Promise<Step | undefined> {
    return this.#helpers.writer.run(() => this.#go(direction));
  }

  clear(): void {
    this.#steps = { undo: [], redo: [] };
  }

  #record(step: Step): void {
    const { undo, redo } = this.#steps;
    if (step.cause === 'rollback' || !stands(step)) return;
    if (step.cause === 'undo') return void redo.push(step);
    if (step.cause === 'user' && step.actions.length) redo.length = 0;
    undo.push(step);
    let size = 0;
    const lastDropped = undo.findLastIndex((each) => (size += sizeOf(each)) > MOST_REMEMBERED);
    undo.splice(0, Math.min(lastDropped + 1, undo.length - 1));
  }

  *#go(direction: Direction): Task<Step | undefined> {
    const { notices, text } = this.#grid;
    const steps = this.#steps[direction];
    steps.length = steps.findLastIndex(stands) + 1;
    const last = steps.pop();
    if (!last) return undefined;
    last.dismiss?.();
    const step = yield* this.#helpers.writer.perform(direction, yield* inverseOf(last));
    // What the app would not allow now, it may later.
    if (step.vetoed && !step.actions.length) steps.push(last);
    if (step.missed) {
      const cause = new Error(text('changedSince', { count: step.missed }));
      notices.actionFailed(`a part of the ${direction}`, cause, 'Call clearHistory() when the table gets other data');
    }
    return step.actions.length ? step : undefined;
  }

  /** A table with nothing to step through leaves the keys to the page. */
  #onKey(direction: Direction): boolean {
    if (!this.can(direction) && !this.#helpers.writer.isBusy) return false;
    this.#grid.host.track(this.go(direction).then((step) => step && this.#show(step, direction)));
    return true;
  }

  #show({ actions }: Step, direction: Direction): void {
    const { notices, text } = this.#grid;
    const action = actions.at(-1)!;
    notices.announce(text(direction === 'undo' ? 'undone' : 'redone'));
    if (action.kind === 'edit') this.#helpers.seeker.goTo(action.rows[0], action.rows[0].cells[0].column.name);
    else if (action.kind === 'add') this.#helpers.seeker.goTo(action.rows[0]);
  }
}
