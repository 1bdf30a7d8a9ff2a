import { Groups, type Range } from '../groups/groups.js';
import type { Key } from '../values/keys.js';
import type { LazyGroup } from './lazy-group.js';
import type { LazyView } from './lazy-view.js';

/** The groups of a lazy view. The source gives those that columns make; a conditional row's are seen in the loaded rows. */
export class LazyGroups extends Groups {
  declare readonly view: LazyView;
  /** By the row that stands in for each. */
  #paths = new WeakMap<object, string>();

  constructor(view: LazyView, keys: readonly Key[]) {
    super(view, keys);
  }

  override rangeOf(index: number, level: number): LazyGroup {
    return this.view.root.groupAt(index, level);
  }

  override rowFor(index: number, level: number): object {
    const { row, path } = this.rangeOf(index, level);
    this.#paths.set(row, path);
    return row;
  }

  override path(row: object, level: number): string {
    return this.#paths.get(row) ?? super.path(row, level);
  }

  /** The parts of a range that are not inside a folded group. */
  openRuns(range: Range, outer = this.view.root): Range[] {
    const open = outer.groupsIn(range).filter((group) => group.isOpenIn(this.view.folds));
    const runs = open.flatMap((group) => this.openRuns(range, group));
    const rest = { from: Math.max(range.from, outer.reach), to: Math.min(range.to, outer.to) };
    const showsRest = rest.from < rest.to && (outer.holdsRows || !this.view.folds.byDefault);
    return showsRest ? [...runs, rest] : runs;
  }
}
