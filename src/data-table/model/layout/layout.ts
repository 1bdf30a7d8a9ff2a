import type { Range } from '../groups/groups.js';
import { firstWhere } from '../search.js';
import type { Rule } from './rules.js';

/** One line of the body: the data row at an index of the view, or a rule's row beside it. */
export interface Line {
  /** -1 for a row that is held on screen though it has left the view. */
  index: number;
  rule?: Rule;
  /** Of such a row: where it is in the store. */
  position?: number;
  /** Of such a row that is in no store, as a lazy table's new row is: the row itself. */
  row?: object;
  key?: unknown;
}

/** The lines of the body. */
export interface Lines {
  readonly count: number;
  at(line: number): Line;
  /** The first line at or after an index of the view. */
  lineFrom(index: number): number;
  /** The line of a data row, or of a rule's row beside it; -1 if there is none. */
  lineOf(index: number, rule?: Rule): number;
}

/** Lines in the order of the view. A run of data rows is one entry, so a table with no extra rows has one in all. */
export class Layout implements Lines {
  count = 0;
  // One item for each entry: its first line, the index of its first row, and its rule.
  #starts: number[] = [];
  #indexes: number[] = [];
  #rules: (Rule | undefined)[] = [];

  /** Adds a rule's row, or `length` data rows from `index` on. */
  add(index: number, rule?: Rule, length = 1): void {
    const last = this.#starts.length - 1;
    const endsInRun = last >= 0 && !this.#rules[last];
    const continuesRun = !rule && endsInRun && this.#indexes[last] + this.count - this.#starts[last] === index;
    if (!continuesRun) {
      this.#starts.push(this.count);
      this.#indexes.push(index);
      this.#rules.push(rule);
    }
    this.count += length;
  }

  /** Each run of data rows. */
  get runs(): Range[] {
    return this.#indexes.flatMap((from, entry) => {
      const length = (this.#starts[entry + 1] ?? this.count) - this.#starts[entry];
      return this.#rules[entry] ? [] : { from, to: from + length };
    });
  }

  at(line: number): Line {
    const entry = firstWhere(this.#starts.length, (candidate) => this.#starts[candidate] > line) - 1;
    return { index: this.#indexes[entry] + line - this.#starts[entry], rule: this.#rules[entry] };
  }

  lineFrom(index: number): number {
    return firstWhere(this.count, (line) => this.at(line).index >= index);
  }

  lineOf(index: number, rule?: Rule): number {
    for (let line = this.lineFrom(index); line < this.count && this.at(line).index === index; line++) {
      if (this.at(line).rule?.id === rule?.id) return line;
    }
    return -1;
  }
}
