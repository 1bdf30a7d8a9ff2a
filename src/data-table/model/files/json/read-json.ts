import { isRecord } from '../../check.js';
import { inChunks, untilTrue, type Task } from '../../tasks.js';
import { isRow } from '../../values/values.js';
import { kindOf } from '../header.js';
import { checkCount, MOST_COLUMNS, MOST_ROWS } from '../limits.js';
import { isIndexLike, SheetTable } from '../sheet-table.js';
import type { FileTable, ReadOptions } from '../types.js';
import { findRows, namesBeside, rowsAt, type FoundRows } from './find-rows.js';
import { JsonText } from './json-text.js';

/** So many rows are looked at to tell what kind they are, and what order their keys have. */
const SAMPLE_ROWS = 100;

/** Whether the first of some arrays names the others' columns: the page asks for its words, or they are over numbers. */
function startsWithNames([first, ...others]: unknown[][], wantedFields: readonly string[]): boolean {
  if (!first.every((cell) => typeof cell === 'string')) return false;
  if (wantedFields.length) return wantedFields.some((field) => first.includes(field));
  return first.some((name, index) => {
    const kinds = others.map((row) => kindOf(isRow(row[index]) ? 'word' : row[index]));
    return kindOf(name) === 'word' && !kinds.includes('word') && kinds.some((kind) => kind !== 'empty');
  });
}

/** Gives rows that are arrays their names. Where there are none, or the page reads them by position, they stay arrays. */
function* tableOfArrays(rows: unknown[], found: FoundRows | undefined, options: ReadOptions): Task<FileTable> {
  const { wantedFields = [] } = options;
  const sample = rows.slice(0, SAMPLE_ROWS) as unknown[][];
  let { headerRow } = options;
  const names = found && !headerRow ? namesBeside(found) : undefined;
  const hasHeader = () => !!found && sample[0].every((cell) => typeof cell === 'string');
  const readsByPosition = wantedFields.length > 0 && wantedFields.every((field) => isIndexLike(field.split('.')[0]));
  if (headerRow === undefined && !readsByPosition) {
    if (names || hasHeader() || startsWithNames(sample, wantedFields)) headerRow = 1;
  }
  if (!headerRow) return { rows };

  const table = new SheetTable(headerRow);
  let number = 0;
  if (names) table.add(names, ++number);
  yield* inChunks(rows.length, (from, to) => {
    for (let i = from; i < to; i++) table.add([rows[i]].flat(), ++number);
  });
  return table.finish();
}

/** An object puts a key such as `2024` first, so the order of the columns has to come from the text. */
function* fieldsInOrder(rows: unknown[], json: JsonText, firstRowAt: number): Task<string[] | undefined> {
  const sample = rows.slice(0, SAMPLE_ROWS);
  if (!sample.some((row) => isRecord(row) && isIndexLike(Object.keys(row)[0]))) return undefined;
  const fields = new Set<string>();
  json.at = firstRowAt;
  for (let i = 0; i < sample.length; i++) {
    if (json.peek() === '{') for (const key of json.keys()) fields.add(key);
    else yield* json.value();
    json.skip(',');
    yield;
  }
  yield* inChunks(rows.length, (from, to) => {
    for (const row of rows.slice(from, to)) if (isRecord(row)) for (const key in row) fields.add(key);
  });
  return [...fields];
}

function* readLines(first: unknown, json: JsonText): Task<unknown[]> {
  const rows = [first];
  yield* untilTrue(() => {
    checkCount(rows.push(json.line()), MOST_ROWS, 'rows');
    if (rows.length % 1000 === 0) json.reportProgress();
    return !json.peek();
  });
  return rows;
}

/** Reads a JSON array, an object that wraps one, or JSON Lines. */
export function* readJson(pieces: readonly string[], options: ReadOptions): Task<FileTable> {
  const json = new JsonText(pieces, options.onProgress);
  json.peek();
  const rootAt = json.at;
  const root = yield* json.value();
  let found: FoundRows | undefined;
  let rows: unknown[];
  if (json.peek()) rows = yield* readLines(root, json);
  else {
    if (options.rowsPath) found = rowsAt(root, options.rowsPath);
    else if (isRecord(root)) found = findRows(root);
    rows = found?.rows ?? (Array.isArray(root) ? root : [root]);
  }
  if (rows.length && rows.slice(0, SAMPLE_ROWS).every(Array.isArray)) return yield* tableOfArrays(rows, found, options);
  if (isRecord(rows[0])) checkCount(Object.keys(rows[0]).length, MOST_COLUMNS, 'columns');
  const listAt = json.listStarts.get(rows);
  if (found && listAt === undefined) return { rows };
  return { rows, fields: yield* fieldsInOrder(rows, json, listAt === undefined ? rootAt : listAt + 1) };
}
