import type { Groups, Range } from '../groups/groups.js';
import { layOut } from '../layout/lay-out.js';
import type { Layout } from '../layout/layout.js';
import type { Rule } from '../layout/rules.js';
import { Memo, type Task } from '../tasks.js';
import type { Page, Request } from './request.js';

/** The page to show of some items. With none it is left as it was asked for, since they may be yet to come. */
export function pageOf({ page: asked, pageSize }: Request, count: number, target: number | undefined): Page {
  if (!pageSize) return { page: 1, from: 0, to: count, items: { from: 0, to: count, count } };
  const wanted = target === undefined ? asked : Math.floor(target / pageSize) + 1;
  const page = count ? Math.min(wanted, Math.ceil(count / pageSize)) : wanted;
  const from = (page - 1) * pageSize;
  const range: Range = { from, to: Math.max(from, Math.min(from + pageSize, count)) };
  return { page, ...range, items: { ...range, count } };
}

/** The page to show where pages count these lines, whose rows end at the index `end`. */
export function pageOfLines(request: Request, lines: Layout, end: number): Page {
  const { targetIndex } = request;
  // The last line that is not past the row, which is its group's if that is folded.
  const target = targetIndex === undefined ? undefined : Math.max(0, lines.lineFrom(targetIndex + 1) - 1);
  const { page, items } = pageOf(request, lines.count, target);
  // A group's row goes on the page of its first data row.
  const from = lines.at(items.from).index;
  const to = items.to < lines.count ? Math.max(from + 1, lines.at(items.to).index) : end;
  return { page, from, to, items };
}

/** Picks the rows of a page. Where columns make groups, pages count the lines in sight; elsewhere, data rows. */
export class PageStage {
  #lines = new Memo<Layout>();

  *run(request: Request, groups: Groups, rules: readonly Rule[]): Task<Page> {
    const { folds, pageSize, targetIndex } = request;
    const { count } = groups.view;
    if (!pageSize || !count || !rules.some(({ groupColumn }) => groupColumn))
      return pageOf(request, count, targetIndex);
    const groupRules = rules.filter(({ level }) => level >= 0);
    const lines = yield* this.#lines.get([groups, rules, folds], () =>
      layOut(groups, groupRules, new Map(), folds, { from: 0, to: count }),
    );
    return pageOfLines(request, lines, count);
  }
}
