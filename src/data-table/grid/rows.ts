import { Arrangement } from '../model/columns/arrangement.js';
import type { Column } from '../model/columns/columns.js';
import { emptySnapshot } from '../model/pipeline/pipeline.js';
import type { Snapshot } from '../model/pipeline/request.js';
import { Identity } from '../model/rows/identity.js';
import { RowSupply } from '../model/rows/supply.js';
import type { Report, View } from '../model/types.js';
import { isRow } from '../model/values/values.js';

/** A table's rows: those that it was given, and those that it shows. */
export class Rows {
  readonly identity = new Identity();
  readonly arrangement = new Arrangement();
  readonly supply: RowSupply;
  /** What is on screen. */
  snapshot: Snapshot;
  /** True while the snapshot is behind the properties. */
  busy = false;
  /** Goes up with each `refresh()`, after which even the same row objects have to be drawn again. */
  revision = 0;
  #listed?: { view: View; rows: object[] };

  constructor(report: Report) {
    this.supply = new RowSupply(this.identity, report);
    this.snapshot = emptySnapshot(report);
  }

  /** The columns that are not hidden, in their order. */
  get visibleColumns(): Column[] {
    return this.arrangement.visible(this.snapshot.columns);
  }

  /** The rows of the view, or those of them that are loaded. */
  get inView(): object[] {
    const { view } = this.snapshot;
    if (view.loaded) return view.loaded;
    if (this.#listed?.view !== view) {
      const rows = new Array<object>(view.count);
      for (let i = 0; i < rows.length; i++) rows[i] = view.rowAt(i)!;
      this.#listed = { view, rows };
    }
    return this.#listed.rows;
  }

  /** Puts another snapshot on screen, and lets go of what was kept for the last. */
  show(snapshot: Snapshot): void {
    if (this.#listed?.view !== snapshot.view) this.#listed = undefined;
    this.snapshot = snapshot;
  }

  columnNamed(name: string | undefined): Column | undefined {
    return this.snapshot.columns.find((column) => column.name === name);
  }

  /** A column of the data, which may not be on screen as one, since the table may be pivoted. */
  dataColumnNamed(name: string | undefined): Column | undefined {
    return this.snapshot.dataColumns.find((column) => column.name === name);
  }

  refresh(): void {
    this.revision++;
    this.supply.reread();
  }
}

/** A copy of a list of rows that the app has assigned. Throws a TypeError if it is not one. */
export function readRowList(given: unknown): object[] {
  const rows = given ?? [];
  if (!Array.isArray(rows) || !rows.every(isRow)) throw new TypeError('give it an array of row objects');
  return [...rows];
}
