/** What settles the things that a file cannot tell. All of it is optional. */
export interface ReadOptions {
  encoding?: string;
  separator?: string;
  /** From 1, as a spreadsheet counts rows; 0 for none. */
  headerRow?: number;
  rowsPath?: string;
  sheet?: string;
  /** The encoding that a server gave for the file. */
  charset?: string;
  /** The page's language, which says what code page is likely. */
  lang?: string;
  /** The fields that the page's own columns read. */
  wantedFields?: readonly string[];
  /** Hears what share of the work is done, from 0 to 1. */
  onProgress?(share: number): void;
}

/** What was read from a file. */
export interface FileTable {
  rows: unknown[];
  /** The fields in the file's order. Undefined where the rows' own keys give that. */
  fields?: string[];
  /** Set where the fields are a header that someone wrote, which is to be shown as it is. */
  hasHeader?: boolean;
  /** What the app should hear of, although the rows could be read. It completes "The file has …". */
  warning?: string;
}

/** Empty as null, as an empty string, or as a hole in its row. */
export type Cell = unknown;

/** One row of a sheet of cells. */
export interface SheetRow {
  /** From 1, empty rows included. */
  number: number;
  cells: readonly Cell[];
}
