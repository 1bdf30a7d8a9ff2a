import type { Folds } from '../groups/folds.js';
import type { Groups, Range } from '../groups/groups.js';
import { untilTrue, type Task } from '../tasks.js';
import { Layout } from './layout.js';
import type { Matches } from './rule-matches.js';
import type { Rule } from './rules.js';

/** Lays out some rows of a view with their conditional rows, leaving out the rows of folded groups. `layout` is added to. */
export function* layOut(
  groups: Groups,
  allRules: readonly Rule[],
  matches: Matches,
  folds: Folds,
  { from, to }: Range,
  layout = new Layout(),
): Task<Layout> {
  const { view } = groups;
  const rules = allRules.filter((rule) => rule.test?.among?.size !== 0);
  const before = rules.filter((rule) => rule.before);
  const after = rules.filter((rule) => !rule.before);
  const foldableLevels = rules
    .filter((rule) => folds.any && groups.openings && rule.level >= 0 && rule.model.collapsible)
    .map((rule) => rule.level)
    .sort((a, b) => a - b);
  /** For each rule, the next index at which it may apply. */
  const upcoming = rules.map(() => -1);

  function applies(rule: Rule, index: number): boolean {
    const edge = rule.before ? index : index + 1;
    if (rule.condition === 'interval') return edge % rule.model.interval! === 0 || edge === view.count;
    const row = view.rowAt(index);
    if (!row) return false;
    // A page that begins in the middle of a column's group says which one that is.
    if (!rule.test) return groups.opening(edge) <= rule.level || (index === from && !!rule.groupColumn);
    return Boolean(matches.get(rule.id)?.[index] ?? rule.test.passes(row, index));
  }

  /** The first index from this one on at which a rule may apply, or one of its groups may be folded. */
  function nextChance(rule: Rule, index: number): number {
    if (rule.condition === 'interval') {
      const interval = rule.model.interval!;
      const lead = rule.before ? 0 : 1;
      return Math.min(Math.ceil((index + lead) / interval) * interval - lead, view.count - 1);
    }
    const bytes = matches.get(rule.id);
    if (bytes) {
      const next = bytes.indexOf(1, index);
      return next < 0 ? to : next;
    }
    if (rule.test || !groups.openings) return view.nextLoaded(index);
    if (index === from || groups.opening(index) <= rule.level) return index;
    return groups.end(index, rule.level) - 1;
  }

  /** Lays out the folded group at an index, if there is one, and returns where it ends. */
  function skipFolded(index: number): number | undefined {
    // A page can begin in the middle of a folded group, and still needs the row that unfolds it.
    const opening = index === from ? 0 : groups.opening(index);
    const level = foldableLevels.find(
      (candidate) => candidate >= opening && folds.has(() => groups.path(view.rowAt(index)!, candidate)),
    );
    if (level === undefined) return undefined;
    const end = Math.min(groups.end(index, level), to);
    for (const rule of [...before, ...after]) {
      const at = rule.before ? index : end - 1;
      const isOuter = rule.level >= 0 && rule.level < level;
      if (rule.level === level || (isOuter && applies(rule, at))) layout.add(at, rule);
    }
    return end;
  }

  /** Lays out the row at an index, or a whole run of rows that can have no extras, and returns the next index. */
  function step(index: number): number {
    let plainUntil = to;
    for (let i = 0; i < rules.length; i++) {
      if (upcoming[i] < index) upcoming[i] = nextChance(rules[i], index);
      plainUntil = Math.min(plainUntil, upcoming[i]);
    }
    if (plainUntil > index) {
      layout.add(index, undefined, plainUntil - index);
      return plainUntil;
    }
    const foldedUntil = foldableLevels.length ? skipFolded(index) : undefined;
    if (foldedUntil) return foldedUntil;
    for (const rule of before) if (applies(rule, index)) layout.add(index, rule);
    layout.add(index);
    for (const rule of after) if (applies(rule, index)) layout.add(index, rule);
    return index + 1;
  }

  let index = from;
  yield* untilTrue(() => {
    if (index < to) index = step(index);
    return index >= to;
  });
  return layout;
}
