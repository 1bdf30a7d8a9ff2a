import type { Needs } from '../../grid/services.js';
import { isNoKey } from '../../model/rows/identity.js';
import { valuesOf } from '../../model/rows/positions.js';
import type { Task } from '../../model/tasks.js';
import { isRow } from '../../model/values/values.js';
import type { PlacedRow } from '../../model/edits/actions.js';
import type { RowWriter } from '../editing/row-writer.js';

export interface RowMakerOptions {
  addable?: boolean;
  newRow?: () => object;
}

type Services = Needs<'rows' | 'notices'>;

/** Makes the rows that the user adds. */
export class RowMaker {
  #options: RowMakerOptions;
  #grid: Services;
  #writer: Pick<RowWriter, 'access'>;

  constructor(options: RowMakerOptions, grid: Services, writer: Pick<RowWriter, 'access'>) {
    this.#options = options;
    this.#grid = grid;
    this.#writer = writer;
  }

  /** A pivot's rows are not the app's. */
  get isEnabled(): boolean {
    return !!this.#options.addable && !this.#grid.rows.snapshot.request.pivot;
  }

  /** New rows for the end of the data. If `newRow` fails, the app and the user are told, and there are none. */
  *make(count: number): Task<PlacedRow[]> {
    if (!count || !this.isEnabled) return [];
    try {
      const rows = yield* valuesOf({ length: count }, () => ({ row: this.#makeOne(), position: -1, index: Infinity }));
      this.#checkKeys(rows);
      return rows;
    } catch (cause) {
      this.#grid.notices.actionFailed('adding a row', cause, 'Have newRow() give a new object, with a new key or none');
      return [];
    }
  }

  /** A copy, since `newRow` may give the same object each time. */
  #makeOne(): object {
    const row = this.#options.newRow ? this.#options.newRow() : {};
    if (!isRow(row) || 'then' in row) throw new TypeError('newRow() did not give a row');
    return Array.isArray(row) ? [...row] : Object.setPrototypeOf({ ...row }, Object.getPrototypeOf(row));
  }

  #checkKeys(rows: readonly PlacedRow[]): void {
    const { identity } = this.#grid.rows;
    const keyed = rows.filter(({ row }) => !isNoKey(identity.readKey?.(row)));
    const keys = new Set(keyed.map(({ row }) => identity.keyOf(row)));
    if (keys.size < keyed.length || this.#writer.access.keeper.has(keyed).includes(true)) {
      throw new Error('a new row has the key of another');
    }
  }
}
