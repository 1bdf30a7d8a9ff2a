// Writes a view as an Excel workbook. This module, and all in its folder, is loaded on first use.
import { abortable } from '../../../../core/latest.js';
import { GROUPS_COLUMN } from '../../../model/pivot/cross-columns.js';
import type { MemoryView } from '../../../model/rows/memory-view.js';
import { select } from '../../../model/rows/positions.js';
import { firstWhere } from '../../../model/search.js';
import { inChunks, runSliced, type Task } from '../../../model/tasks.js';
import type { RowSpan } from '../../../model/totals/totaller.js';
import { CellStyles } from './cell-styles.js';
import { textCell } from './cells.js';
import { ColumnCells } from './column-cells.js';
import { planOf } from './sheet-plan.js';
import type { ExportedTable } from './table.js';
import { MOST_COLUMNS, Workbook } from './workbook.js';

/** Puts a table's lines into a workbook: each group's row, the rows themselves, and the totals. */
class LineWriter {
  #table: ExportedTable;
  #book: Workbook;
  #columns: ColumnCells[];
  /** The index in the view of each row that is exported. A row's place is its place in this list. */
  #indexes: Uint32Array;
  /** Their positions in the store, where they are in memory and have totals. */
  #order?: Uint32Array;
  /** The levels of the groups that have rows, outermost first. */
  #levels: number[];
  /** For each of those, the place after the group in hand, and whether it is folded. */
  #open: { end: number; isFolded: boolean }[] = [];
  #treeColumn: number;

  constructor(table: ExportedTable, indexes: Uint32Array, book: Workbook, styles: CellStyles) {
    const { snapshot, columns, isRightToLeft } = table;
    this.#table = table;
    this.#book = book;
    this.#indexes = indexes;
    this.#columns = columns.map((column) => new ColumnCells(column, snapshot, styles, isRightToLeft));
    this.#levels = groupLevelsOf(table);
    this.#treeColumn = Math.max(
      0,
      columns.findIndex(({ column }) => column.model.treeColumn),
    );
  }

  *write(onProgress: (done: number) => void): Task {
    const { snapshot, rows } = this.#table;
    const indexes = this.#indexes;
    if (snapshot.matched && this.#columns.some(({ aggregate }) => aggregate)) yield* this.#findOrder();
    for (let place = 0; place < indexes.length; place++) {
      const index = indexes[place];
      const row = rows.rowAt(index)!;
      if (this.#levels.length) yield* this.#openGroups(place, row);
      if (snapshot.tree) yield* this.#writeNode(row, index);
      else yield this.#writeRow(row, index);
      onProgress(place / indexes.length);
    }
    yield* this.#writeFooter();
  }

  *#findOrder(): Task {
    const view = this.#table.snapshot.view as MemoryView;
    const order = new Uint32Array(this.#indexes.length);
    yield* inChunks(order.length, (from, to) => {
      for (let place = from; place < to; place++) order[place] = view.positionAt(this.#indexes[place]);
    });
    this.#order = order;
  }

  #writeRow(row: object, index: number): Promise<unknown> | undefined {
    let cells = '';
    for (const column of this.#columns) cells += column.ofRow(row, index, column.pen(0));
    return this.#book.add(cells, { level: this.#open.length, isHidden: this.#open.some(({ isFolded }) => isFolded) });
  }

  *#writeNode(row: object, index: number): Task {
    const { tree, pivot } = this.#table.snapshot;
    const { forest, nodes } = tree!;
    const node = nodes[index];
    const level = forest.depths[node];
    const isParent = forest.isParent(node);
    let cells = '';
    for (const [i, column] of this.#columns.entries()) {
      const pen = (pivot && isParent ? column.boldPen : column.pen)(i === this.#treeColumn ? level : 0);
      if (!isParent || !column.rollsUp(row)) cells += column.ofRow(row, index, pen);
      else cells += column.ofTotal(yield* column.totalOf({ order: forest.leaves, ...forest.leavesOf(node) }), pen);
    }
    yield this.#book.add(cells, { level });
  }

  /** Writes the row of each group that begins at a place. It counts and totals only the rows that are exported. */
  *#openGroups(place: number, row: object): Task {
    const { snapshot, words } = this.#table;
    const { groups, request, lang } = snapshot;
    const indexes = this.#indexes;
    const open = this.#open;
    while (open.length && open[open.length - 1].end <= place) open.pop();
    while (open.length < this.#levels.length) {
      const depth = open.length;
      const level = this.#levels[depth];
      const last = groups.end(indexes[place], level);
      const end = firstWhere(indexes.length, (each) => indexes[each] >= last);
      const heading = `${groups.keys[level].text(row) || words.blank} (${(end - place).toLocaleString(lang)})`;
      const cells = yield* this.#groupCells(heading, depth, { order: this.#order, from: place, to: end });
      const isFolded = request.folds.has(() => groups.path(row, level));
      yield this.#book.add(cells, { level: depth, isFolded, isHidden: open.some((outer) => outer.isFolded) });
      open.push({ end, isFolded });
    }
  }

  /** The heading is in the first column that has no total. Where all have one, it shares the first. */
  *#groupCells(heading: string, depth: number, span: RowSpan): Task<string> {
    const lead = this.#columns.find(({ aggregate }) => !aggregate) ?? this.#columns[0];
    let cells = '';
    for (const column of this.#columns) {
      const total = column.aggregate && (yield* column.totalOf(span));
      const text = total && column === lead ? `${heading} ${column.textOfTotal(total)}` : heading;
      if (column === lead) cells += textCell(text, column.boldPen(depth));
      else cells += total ? column.ofTotal(total, column.boldPen(0)) : '<c/>';
    }
    return cells;
  }

  /** A part of a tree or of a pivot has no totals, as it may hold a parent beside its children. */
  *#writeFooter(): Task {
    const { snapshot, columns, isWhole, totals, words } = this.#table;
    const { pivot, tree, matched } = snapshot;
    if (!isWhole && (pivot || tree || !matched)) return;
    if (pivot) {
      const line = { ...pivot.totals, [GROUPS_COLUMN]: words.total };
      yield this.#book.add(this.#columns.map((each) => each.ofRow(line, -1, each.boldPen(0))).join(''), {}, false);
      return;
    }
    const labels = columns.map(({ column }) => column.model.footerText ?? '');
    if (!labels.some(Boolean) && !this.#columns.some(({ aggregate }) => aggregate)) return;
    const lead = this.#columns.findIndex(({ aggregate }) => !aggregate);
    if (lead >= 0 && !labels.some(Boolean)) labels[lead] = words.total;
    const order = tree?.forest.leaves ?? this.#order;
    let cells = '';
    for (const [i, column] of this.#columns.entries()) {
      const pen = column.boldPen(0);
      if (!column.aggregate) cells += textCell(labels[i], pen);
      else if (order) cells += column.ofTotal(yield* column.totalOf({ order, from: 0, to: order.length }), pen);
      else cells += column.ofTotal({ value: totals[columns[i].column.name] ?? null }, pen);
    }
    yield this.#book.add(cells, {}, false);
  }
}

/** The groups that columns make, where their rows are in memory. Conditional rows are not exported. */
function groupLevelsOf({ snapshot: { groups, rules, tree } }: ExportedTable): number[] {
  return groups.openings && !tree ? rules.filter(({ groupColumn }) => groupColumn).map(({ level }) => level) : [];
}

function* outlineLevelsOf(table: ExportedTable): Task<number> {
  const { tree } = table.snapshot;
  let deepest = groupLevelsOf(table).length;
  yield* inChunks(tree?.nodes.length ?? 0, (from, to) => {
    for (let index = from; index < to; index++) deepest = Math.max(deepest, tree!.forest.depths[tree!.nodes[index]]);
  });
  return deepest;
}

/** Works in slices that leave the page free. `onProgress` is told how much is done, from 0 to 1. */
export async function writeXlsx(
  table: ExportedTable,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Blob> {
  const { columns, rows } = table;
  if (columns.length > MOST_COLUMNS) throw new RangeError(`a sheet in Excel has at most ${MOST_COLUMNS} columns`);
  const styles = new CellStyles();
  const book = new Workbook(planOf(table, await runSliced(outlineLevelsOf(table), signal), styles), styles);
  function* write(): Task {
    const indexes = yield* select(rows.count, rows.rowAt);
    yield* new LineWriter(table, indexes, book, styles).write(onProgress);
  }
  try {
    await runSliced(write(), signal);
    return await abortable(book.finish(), signal);
  } catch (cause) {
    book.abandon();
    throw cause;
  }
}
