import type { Range } from '../groups/groups.js';
import type { Layout } from '../layout/layout.js';
import type { Rule } from '../layout/rules.js';
import { pageOf, pageOfLines } from '../pipeline/page-stage.js';
import type { Page, Request } from '../pipeline/request.js';
import { Memo, type Task } from '../tasks.js';
import { layOutLazy } from './lay-out-lazy.js';
import type { LazyGroups } from './lazy-groups.js';
import { BLOCK_SIZE } from './row-list.js';

/** Picks a lazy view's page, and lays it out. Where columns make groups, pages count the lines in sight. */
export class LazyPages {
  #allLines = new Memo<Layout>();
  #layout = new Memo<Layout>();

  *run(request: Request, groups: LazyGroups, rules: readonly Rule[]): Task<Page & { layout: Layout }> {
    const { folds, marks, pageSize, targetIndex } = request;
    const { view } = groups;
    const placeholders = view.isGrowing ? 1 : 0;
    const end = view.reach + placeholders;
    const { page, from, to, items } =
      pageSize && end && !view.root.holdsRows
        ? pageOfLines(request, yield* this.#linesOf(request, groups, rules), end)
        : pageOf(request, end, targetIndex);
    const layout = yield* this.#layout.get([groups, rules, from, to, folds, view.version, ...marks], () =>
      layOutLazy(groups, rules, folds, { from, to }),
    );
    // The placeholder at the end makes a next page, but is no row.
    const count = items.count - placeholders;
    const known = { from: items.from, to: Math.max(items.from, Math.min(items.to, count)), count };
    return { page, from, to: Math.max(from, Math.min(to, view.reach)), items: known, layout };
  }

  /** What a growing view must fetch before it can tell whether it has the page or the row that is asked for. */
  *beyondReach(request: Request, groups: LazyGroups, rules: readonly Rule[]): Task<Range | undefined> {
    const { page, pageSize, targetIndex } = request;
    const { isGrowing, reach, root } = groups.view;
    if (!isGrowing) return undefined;
    if (targetIndex !== undefined) {
      // A row can come to the top only with enough rows under it.
      const to = targetIndex + BLOCK_SIZE;
      return to > reach ? { from: targetIndex, to } : undefined;
    }
    const end = page * pageSize;
    if (root.holdsRows) return end > reach ? { from: end - pageSize, to: end } : undefined;
    const isShort = end > 0 && (yield* this.#linesOf(request, groups, rules)).count <= end;
    return isShort ? { from: reach, to: reach + 1 } : undefined;
  }

  #linesOf({ folds }: Request, groups: LazyGroups, rules: readonly Rule[]): Task<Layout> {
    const groupRules = rules.filter(({ groupColumn }) => groupColumn);
    return this.#allLines.get([groups, rules, folds, groups.view.version], () =>
      layOutLazy(groups, groupRules, folds, { from: 0, to: Infinity }),
    );
  }
}
