import type { Surroundings } from '../columns/columns.js';
import type { Groups } from '../groups/groups.js';
import type { MemoryView } from '../rows/memory-view.js';
import { firstWhere } from '../search.js';
import { sortByRanks, type Ranks } from '../sort/ranks.js';
import { inChunks, ready, type Task } from '../tasks.js';
import { reportSkipped, totallerOf, type RowSpan, type Totaller } from '../totals/totaller.js';
import type { Report } from '../types.js';
import { groupIdOf } from '../values/keys.js';
import {
  figureName,
  GROUPS_COLUMN,
  writtenName,
  type Measure,
  type PivotValue,
  type PivotWords,
} from './cross-columns.js';

/** How many crossings are totalled between two chances to pause. */
const CROSSINGS_PER_STEP = 200;

type Line = Record<string, unknown>;

export const ALL_VALUES: PivotValue = { ids: [], labels: [] };

export interface CrossRows {
  /** A line for each group, level by level. */
  lines: Line[];
  /** Each line's parent; -1 for an outermost group. */
  parents: Int32Array;
  /** Each line's group: what `groupIdOf` gives for its rows, at its own level and those round it. */
  ids: Map<object, readonly (string | number)[]>;
  /** The figures of all the groups together. */
  totals: Line;
}

/** The value of the group that starts at an index. */
export function valueAt({ view, keys }: Groups, index: number): PivotValue {
  const row = view.rowAt(index)!;
  return { ids: keys.map((key) => groupIdOf(key, row)), labels: keys.map((key) => key.text(row)) };
}

/** Numbers the rows, by position, with the groups that they are in. */
function* numbering(view: MemoryView, starts: Uint32Array): Task<Ranks> {
  const ranks = new Uint32Array(view.store.size);
  let group = 0;
  yield* inChunks(view.count, (from, to) => {
    for (let index = from; index < to; index++) {
      if (index === starts[group + 1]) group++;
      ranks[view.positionAt(index)] = group;
    }
  });
  return { ranks, size: starts.length };
}

const countRows: Totaller = ({ from, to }) => ready({ value: to - from, number: to - from, skipped: 0 });

interface Figures {
  /** For each row, by position, the number of its value. */
  valueOf: Uint32Array;
  /** For each value, and last for all of them: the field of each measure. */
  names: readonly (readonly string[])[];
  measures: readonly Measure[];
  /** One for each measure. */
  totallers: readonly Totaller[];
  report: Report;
}

/** Writes the figures of a cross table's lines. */
class LineFiller {
  #figures: Figures;
  #crossings = 0;

  constructor(figures: Figures) {
    this.#figures = figures;
  }

  /** Fills a line from its rows, which are in the order of their values. */
  *cross(line: Line, order: Uint32Array, from: number, to: number): Task<Line> {
    const { valueOf, names } = this.#figures;
    for (let start = from; start < to;) {
      const value = valueOf[order[start]];
      const offset = start;
      const end = offset + firstWhere(to - offset, (i) => valueOf[order[offset + i]] > value);
      yield* this.#fill(line, names[value], { order, from: start, to: end });
      start = end;
    }
    yield* this.#fill(line, names.at(-1)!, { order, from, to });
    return line;
  }

  *#fill(line: Line, fields: readonly string[], span: RowSpan): Task {
    const { measures, totallers, report } = this.#figures;
    for (const [i, totaller] of totallers.entries()) {
      const { value, skipped, text, form } = yield* totaller(span);
      if (value !== null) line[fields[i]] = value;
      if (form || text) line[writtenName(fields[i])] = { text, form };
      if (skipped) reportSkipped(measures[i].column!, measures[i].aggregate, report);
    }
    if (++this.#crossings % CROSSINGS_PER_STEP === 0) yield;
  }
}

/** Totals each crossing of a group with a value that has rows. `byValue` has the same rows as `groups`. */
export function* crossRows(
  groups: Groups,
  byValue: Groups,
  valueStarts: Uint32Array,
  values: readonly PivotValue[],
  measures: readonly Measure[],
  words: PivotWords,
  surroundings: Surroundings,
): Task<CrossRows> {
  const view = groups.view as MemoryView;
  const valueView = byValue.view as MemoryView;
  const valueOf = (yield* numbering(valueView, valueStarts)).ranks;
  const names = [...values, ALL_VALUES].map((value) => measures.map((measure) => figureName(value, measure)));
  const totallers: Totaller[] = [];
  for (const { column, aggregate } of measures)
    totallers.push(column ? yield* totallerOf(column, aggregate, surroundings) : countRows);
  const filler = new LineFiller({ valueOf, names, measures, totallers, report: surroundings.report });

  const lines: Line[] = [];
  const parents: number[] = [];
  const ids: CrossRows['ids'] = new Map();
  let outer: { firstLine: number; groupOf: Uint32Array } | undefined;
  for (let level = 0; level < groups.keys.length; level++) {
    const starts = yield* groups.starts(level);
    const numbers = yield* numbering(view, starts);
    const order = yield* sortByRanks(valueView.order, numbers);
    const firstLine = lines.length;
    for (const [group, start] of starts.entries()) {
      const value = valueAt(groups, start);
      const line = { [GROUPS_COLUMN]: value.labels[level] || words.blank, 'pivot:order': lines.length };
      lines.push(yield* filler.cross(line, order, start, starts[group + 1] ?? view.count));
      parents.push(outer ? outer.firstLine + outer.groupOf[view.positionAt(start)] : -1);
      ids.set(line, value.ids.slice(0, level + 1));
    }
    outer = { firstLine, groupOf: numbers.ranks };
  }
  const totals = view.count ? yield* filler.cross({}, valueView.order!, 0, view.count) : {};
  if (!groups.keys.length && view.count) {
    const line = { ...totals, [GROUPS_COLUMN]: words.total, 'pivot:order': 0 };
    lines.push(line);
    parents.push(-1);
    ids.set(line, []);
  }
  return { lines, parents: Int32Array.from(parents), ids, totals };
}
