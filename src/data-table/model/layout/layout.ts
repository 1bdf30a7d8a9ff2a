import type { Groups } from '../groups/groups.js';
import type { Rule } from './rules.js';
import { untilTrue, type Task } from '../tasks.js';

/** One line of the body: the data row at an index of the view, or a rule's row beside it. */
export interface Line {
  index: number;
  rule?: Rule;
}

/** The first of [0, length) that passes a test which, once passed, stays passed. */
export function firstWhere(length: number, test: (position: number) => boolean): number {
  let low = 0;
  while (low < length) {
    const middle = (low + length) >>> 1;
    if (test(middle)) length = middle;
    else low = middle + 1;
  }
  return low;
}

/** The lines of the body, in order. A run of data rows is one entry, so a table with no extra rows has one in all. */
export class Layout {
  count = 0;
  #starts: number[] = [];
  #indexes: number[] = [];
  #rules: (Rule | undefined)[] = [];

  /** Adds a rule's row, or `length` data rows from `index` on. */
  add(index: number, rule?: Rule, length = 1): void {
    const last = this.#starts.length - 1;
    if (rule || last < 0 || this.#rules[last] || this.#indexes[last] + this.count - this.#starts[last] !== index) {
      this.#starts.push(this.count);
      this.#indexes.push(index);
      this.#rules.push(rule);
    }
    this.count += length;
  }

  at(line: number): Line {
    const entry = firstWhere(this.#starts.length, (position) => this.#starts[position] > line) - 1;
    return { index: this.#indexes[entry] + line - this.#starts[entry], rule: this.#rules[entry] };
  }

  /** The first line at or after an index of the view. */
  lineFrom(index: number): number {
    return firstWhere(this.count, (line) => this.at(line).index >= index);
  }

  /** The line of a data row, or of a rule's row beside it; -1 if there is none. */
  lineOf(index: number, rule?: Rule): number {
    for (let line = this.lineFrom(index); line < this.count && this.at(line).index === index; line++) {
      if (this.at(line).rule?.id === rule?.id) return line;
    }
    return -1;
  }
}

/** Lays out the rows [from, to) of a view with their conditional rows, leaving out the rows of folded groups. */
export function* layOut(
  groups: Groups,
  allRules: readonly Rule[],
  collapsed: ReadonlySet<string>,
  from: number,
  to: number,
): Task<Layout> {
  const { view } = groups;
  const layout = new Layout();
  const rules = allRules.filter((rule) => rule.among?.size !== 0);
  const [before, after] = [true, false].map((side) => rules.filter((rule) => rule.before === side));
  const hasInterval = rules.some((rule) => rule.condition === 'interval');
  const foldable = collapsed.size
    ? rules
        .filter((rule) => rule.level >= 0 && rule.model.collapsible)
        .map((rule) => rule.level)
        .sort()
    : [];

  function applies(rule: Rule, index: number): unknown {
    const edge = rule.before ? index : index + 1;
    if (rule.condition === 'interval') return edge % rule.model.interval! === 0 || edge === view.count;
    const row = view.rowAt(index);
    return row && (rule.shows ? rule.shows(row, index) : groups.opening(edge) <= rule.level);
  }

  /** Lays out the folded group at an index, if there is one, and returns where it ends. */
  function skipFolded(index: number): number | undefined {
    // A page can begin in the middle of a folded group, and still needs the row that unfolds it.
    const opening = index === from ? 0 : groups.opening(index);
    const level = foldable.find(
      (candidate) => candidate >= opening && collapsed.has(groups.path(view.rowAt(index)!, candidate)),
    );
    if (level === undefined) return undefined;
    const end = Math.min(groups.end(index, level), to);
    for (const rule of [...before, ...after]) {
      const at = rule.before ? index : end - 1;
      if (rule.level === level || (rule.level >= 0 && rule.level < level && applies(rule, at))) layout.add(at, rule);
    }
    return end;
  }

  /** Lays out the row at an index, or a whole run of rows that can have no extras, and returns the next index. */
  function step(index: number): number {
    const plainUntil = !rules.length ? to : hasInterval ? index : Math.min(view.nextLoaded(index), to);
    if (plainUntil > index) {
      layout.add(index, undefined, plainUntil - index);
      return plainUntil;
    }
    const foldedUntil = foldable.length ? skipFolded(index) : undefined;
    if (foldedUntil) return foldedUntil;
    for (const rule of before) if (applies(rule, index)) layout.add(index, rule);
    layout.add(index);
    for (const rule of after) if (applies(rule, index)) layout.add(index, rule);
    return index + 1;
  }

  let index = from;
  yield* untilTrue(() => index >= to || !(index = step(index)));
  return layout;
}
