import type { DeclaredColumn } from '../../model/columns/columns.js';
import type { FileTable } from '../../model/files/types.js';
import { signature } from '../../model/tasks.js';
import { isRow } from '../../model/values/values.js';

/** The columns that a file gives a table that declares none. Rows alone would lose their order and their wording. */
export class FileColumns {
  columns?: readonly DeclaredColumn[];
  #id?: string;

  /** The same columns again are the same array, so that nothing about them is worked out anew. */
  take({ fields, hasHeader }: FileTable, childrenKey: string | undefined): void {
    const id = signature(fields, hasHeader, childrenKey);
    if (id === this.#id) return;
    this.#id = id;
    this.columns = fields
      ?.filter((field) => field !== childrenKey)
      .map((field) => ({
        name: field,
        model: { field, headerText: hasHeader ? field : undefined, sortable: true, filterable: true },
      }));
  }

  /** Keeps the columns for rows that the app has made from the file's, and drops them for any others. */
  keepFor(rows: unknown): void {
    const [first] = Array.isArray(rows) ? rows : [];
    if (!this.columns || !isRow(first)) return;
    const names = new Set(this.columns.map(({ name }) => name));
    const keys = Object.keys(first);
    if (keys.length > names.size / 2 && keys.every((key) => names.has(key))) return;
    this.clear();
  }

  clear(): void {
    this.columns = this.#id = undefined;
  }
}
