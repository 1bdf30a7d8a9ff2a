import { check } from '../../model/check.js';

const SCOPES = ['view', 'selected', 'page'] as const;

/** What both exports take. */
export interface ExportOptions {
  /** All the rows that meet the filters (the default), those of them that are selected, or those of the page. */
  rows?: 'view' | 'selected' | 'page';
  /** Cancels the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told how much is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

export interface CsvOptions extends ExportOptions {
  /** In place of the table's `csvSeparator`. */
  separator?: string;
}

export type Scope = (typeof SCOPES)[number];

export function scopeOf({ rows = 'view' }: ExportOptions): Scope {
  check(SCOPES.includes(rows), `rows is "${rows}", not "view", "selected" or "page"`);
  return rows;
}
