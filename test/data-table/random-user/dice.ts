import { seeded } from '../../../bench/table/rows.mjs';
import { TEAMS } from '../harness.js';

export const LETTERS = [...'abc'];
export const MOST_ID = 40;

/** Seeded choices, and the rows that they make. */
export class Dice {
  constructor(seed) {
    this.below = seeded(seed);
  }
  pick = (items) => items[this.below(items.length)];
  oneIn = (count) => this.below(count) === 0;
  times = (most, make) => Array.from({ length: 1 + this.below(most) }, make);

  value(field) {
    if (field === 'n') return this.oneIn(4) ? null : this.below(20);
    return field === 'team' ? this.pick(TEAMS) : this.times(3, () => this.pick(LETTERS)).join('');
  }

  /** A parent has a lower id, so there is no cycle, but it may be missing. */
  row(id = 1 + this.below(MOST_ID)) {
    const parent = this.oneIn(4) ? null : this.below(id);
    return { id, name: this.value('name'), team: this.value('team'), n: this.value('n'), parent };
  }

  rows() {
    const rows = Array.from({ length: MOST_ID }, () => this.row());
    return [...new Map(rows.map((row) => [row.id, row])).values()];
  }
}
