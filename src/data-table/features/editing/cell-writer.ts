import type { Column } from '../../model/columns/columns.js';
import { awaited, runSliced, type Task } from '../../model/tasks.js';
import { isBlank } from '../../model/values/values.js';
import type { RowMaker } from '../row-actions/row-maker.js';
import { eachRow, newStep, type CellWrite, type KnownRow, type RowWrite } from '../../model/edits/actions.js';
import { isEditableCell } from '../../model/edits/editability.js';
import { Judge, textOfEntry, type Entry, type JudgeServices } from './judge.js';
import type { Refusals } from './refusals.js';
import type { RowWriter } from './row-writer.js';
import { withCells } from '../../model/edits/with-cells.js';

export const MOST_CELLS = 1_000_000;
/** How many rows may be waiting for an async validator at once. */
const MOST_WAITING = 32;
/** Reading the clock costs as much as checking a cell. */
const ROWS_BETWEEN_PAUSES = 8;

/** Text as it would be typed, a ready value, or undefined to leave the cell alone. */
export type CellInput = Entry | undefined;

export interface CellBlock {
  rows: readonly object[];
  /** Where each row was in the store, which saves a search. */
  positions?: ArrayLike<number>;
  /** How many rows the block goes on for after those. They are added, if the table is `addable`. */
  extraRows?: number;
  columns: readonly Column[];
  /** By offsets in the block. */
  inputAt(row: number, column: number): CellInput;
}

/** All but `addedRows` count cells. One that held its value already counts as written, and a canceled one as refused. */
export interface WriteCounts {
  written: number;
  refused: number;
  readOnly: number;
  pastEnd: number;
  addedRows: number;
}

interface Helpers {
  writer: RowWriter;
  refusals: Refusals;
  rowMaker: Pick<RowMaker, 'make'>;
}

/** A block on its way through the checks. */
interface Batch {
  block: CellBlock;
  judges: readonly Judge[];
  counts: WriteCounts;
  /** By offset in the block, with gaps. */
  writes: RowWrite[];
  refused: { row: object; texts: Map<string, string> }[];
}

/** Whether the app's code is shown a row before a cell of this column is written. */
function readsRow({ model }: Column): boolean {
  return !!model.validator || typeof model.editable === 'function' || typeof model.editOptions === 'function';
}

/** Writes a block of cells as one update and one step to undo. Each is read and checked as if it were typed. */
export class CellWriter {
  #grid: JudgeServices;
  #helpers: Helpers;

  constructor(grid: JudgeServices, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  /** Rejects with a RangeError, and writes nothing, if the block has more than `MOST_CELLS`. */
  async write(block: CellBlock): Promise<WriteCounts> {
    const { rows, extraRows = 0, columns } = block;
    const size = (rows.length + extraRows) * columns.length;
    if (size > MOST_CELLS) throw new RangeError(`at most ${MOST_CELLS} cells can be written at once`);
    const counts = { written: 0, refused: 0, readOnly: 0, pastEnd: 0, addedRows: 0 };
    if (this.#grid.rows.snapshot.pivot) return { ...counts, readOnly: size };
    const judges = columns.map((column) => new Judge(column, this.#grid));
    await this.#helpers.writer.run(() => this.#write({ block, judges, counts, writes: [], refused: [] }));
    return counts;
  }

  *#write(batch: Batch): Task {
    const { writer, refusals, rowMaker } = this.#helpers;
    const { block, counts, refused } = batch;
    const { rows, positions, extraRows = 0, columns } = block;
    const step = newStep('user');
    const found = writer.access.keeper.find(rows.map((row, i) => ({ row, position: positions?.[i] ?? -1 })));
    const added = (yield* writer.apply({ kind: 'add', rows: yield* rowMaker.make(extraRows) }, step)).rows;
    const vetoedRows = step.vetoed;
    yield* this.#judgeAll(found.concat(added), batch);
    yield* writer.apply({ kind: 'edit', rows: batch.writes.filter(Boolean) }, step);

    const unwritten = step.vetoed - vetoedRows + step.missed;
    counts.written -= unwritten;
    counts.refused += unwritten;
    counts.addedRows = added.length;
    counts.pastEnd += (extraRows - added.length) * columns.length;
    yield* eachRow(refused, ({ row, texts }) => refusals.set(row, texts));
    if (refused.length) step.dismiss = () => refused.forEach(({ row }) => refusals.clear(row));
    yield* writer.finish(step);
  }

  *#judgeAll(rows: readonly (KnownRow | undefined)[], batch: Batch): Task {
    const waiting = new Set<Promise<unknown>>();
    for (const [offset, known] of rows.entries()) {
      if (!known) {
        batch.counts.refused += batch.judges.length;
        continue;
      }
      const judging = this.#judgeRow(known, offset, batch);
      const first = judging.next().value;
      if (first) {
        const done: Promise<unknown> = first.then(() => runSliced(judging)).then(() => waiting.delete(done));
        waiting.add(done);
      }
      if (waiting.size >= MOST_WAITING) yield Promise.race(waiting);
      else if (offset % ROWS_BETWEEN_PAUSES === 0) yield;
    }
    if (waiting.size) yield Promise.all(waiting);
  }

  /** Goes along a row as someone typing would, so that a validator sees the cells before its own. It pauses only to wait. */
  *#judgeRow({ row, position }: KnownRow, offset: number, { block, judges, counts, writes, refused }: Batch): Task {
    const { report, text, rows } = this.#grid;
    const cells: CellWrite[] = [];
    let texts: Map<string, string> | undefined;
    const hasRefusals = this.#helpers.refusals.isOn(row);
    let draft = row;
    let drafted = 0;
    for (let i = 0; i < judges.length; i++) {
      const column = block.columns[i];
      const entry = block.inputAt(offset, i);
      if (entry === undefined) continue;
      if (drafted < cells.length && readsRow(column)) {
        draft = withCells(draft, cells.slice(drafted));
        drafted = cells.length;
        rows.identity.inherit(draft, row);
      }
      if (!isEditableCell(column, draft, report)) {
        counts.readOnly++;
        continue;
      }
      const judged = judges[i].judge(entry, draft);
      const { value, refusal: reason } = judged instanceof Promise ? yield* awaited(judged) : judged;
      if (reason) {
        const given = textOfEntry(entry);
        (texts ??= new Map()).set(column.name, given ? text('entryRefused', { text: given, reason }) : reason);
        counts.refused++;
        continue;
      }
      counts.written++;
      if (hasRefusals) this.#helpers.refusals.setOne(row, column.name, undefined);
      // One kind of blank in the place of another is no change.
      if (!isBlank(value) || !isBlank(column.key.read(row))) cells.push({ column, value });
    }
    if (cells.length) writes[offset] = { row, position, cells };
    if (texts) refused.push({ row, texts });
  }
}
