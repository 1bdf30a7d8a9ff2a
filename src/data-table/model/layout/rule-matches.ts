import type { Range } from '../groups/groups.js';
import { MemoryView } from '../rows/memory-view.js';
import { inChunks, sameItems, type Task } from '../tasks.js';
import type { View } from '../types.js';
import type { Rule } from './rules.js';

/** For each rule with a test, by its id: a byte for each row of a view, set where the row passes. */
export type Matches = ReadonlyMap<Rule['id'], Uint8Array>;

interface Known {
  view: MemoryView;
  /** What the test's answers depend on, beside the row. */
  inputs: readonly unknown[];
  bytes: Uint8Array;
}

/** Runs the rules' tests over a view in memory. After a change it asks only about the rows that came. */
export class RuleMatcher {
  #known = new Map<Rule['id'], Known>();

  *run(view: View, rules: readonly Rule[], range: Range, marks: readonly unknown[]): Task<Matches> {
    const matches = new Map<Rule['id'], Uint8Array>();
    const known = new Map<Rule['id'], Known>();
    for (const rule of rules) {
      if (!(view instanceof MemoryView) || !rule.test || rule.test.among?.size === 0) continue;
      const inputs = [...rule.test.inputs, ...marks];
      const bytes = yield* this.#match(view, rule, range, inputs);
      matches.set(rule.id, bytes);
      if (range.to - range.from === view.count) known.set(rule.id, { view, inputs, bytes });
    }
    this.#known = known;
    return matches;
  }

  *#match(view: MemoryView, { id, test }: Rule, range: Range, inputs: readonly unknown[]): Task<Uint8Array> {
    const known = this.#known.get(id);
    const isUsable = known && sameItems(known.inputs, inputs);
    if (isUsable && known.view === view) return known.bytes;
    const splice = isUsable && !test!.readsIndex ? view.spliceSince(known.view) : undefined;
    const bytes = splice ? splice.carry(known!.bytes) : new Uint8Array(view.count);
    yield* inChunks(splice ? splice.came.length : range.to - range.from, (from, to) => {
      for (let i = from; i < to; i++) {
        const index = splice ? splice.came[i] : range.from + i;
        bytes[index] = test!.passes(view.rowAt(index)!, index) ? 1 : 0;
      }
    });
    return bytes;
  }
}
