import { missingPartOf } from '../../../core/errors.js';
import { check } from '../check.js';
import type { Task } from '../tasks.js';
import { afterTurn } from './after-turn.js';
import { decode } from './decode.js';
import { readJson } from './json/read-json.js';
import type { FileTable, ReadOptions } from './types.js';

const ZIP = 'PK\x03\x04';
/** What users mistake for a table's file, by its first bytes. */
const OTHER_FORMATS = {
  '\xd0\xcf\x11\xe0': 'it is an .xls workbook, or has a password. Save it as .xlsx, without one',
  '\x1f\x8b': 'it is packed with gzip. Unpack it, or serve it with Content-Encoding: gzip',
  '%PDF-': 'it is a PDF. Save the data as CSV or xlsx',
};
/** A CSV header may start with a bracket too, as `[id],[name]` does. */
const JSON_START = /^(\{|\[\s*([[{"\]\d-]|true|false|null|NaN|$))/;
const JSON_BELOW_COMMENTS = /^((```|\/[/*]|#).*[\r\n]+){1,100}\s*(\[\s*)?\{\s*"/;
const MARKUP_START = /^<(!|[a-z][\w:-]*[\s>/])/i;

/** Waits for a reader that is loaded on first use. */
function* loaded<Reader>(loading: Promise<Reader>): Task<Reader> {
  try {
    return yield* afterTurn(loading);
  } catch (cause) {
    const part = missingPartOf(cause);
    throw part ? new Error(`its reader, ${part}, could not be loaded. Serve it beside the script`, { cause }) : cause;
  }
}

/**
 * Reads JSON, JSON Lines, CSV, TSV or xlsx, whichever the content is. What it throws completes "The file cannot be
 * read: …", and gives the mend.
 */
export function* readFile(bytes: Uint8Array<ArrayBuffer>, options: ReadOptions = {}): Task<FileTable> {
  const { headerRow = 0 } = options;
  check(Number.isInteger(headerRow) && headerRow >= 0, `header-row is ${headerRow}. Count from 1, or give 0 for none`);
  const signature = String.fromCharCode(...bytes.subarray(0, 8));
  if (signature.startsWith(ZIP)) {
    const { readXlsx } = yield* loaded(import('./xlsx/read-xlsx.js'));
    return yield* readXlsx(bytes, options);
  }
  for (const [start, problem] of Object.entries(OTHER_FORMATS)) check(!signature.startsWith(start), problem);

  const pieces = yield* decode(bytes, options);
  const start = pieces.find((piece) => /\S/.test(piece))?.trimStart();
  check(start, 'it is empty. Check the file, or serve [] for no rows');
  check(!start.startsWith('<?xml'), 'it is XML. Save it as CSV or xlsx');
  check(!MARKUP_START.test(start), 'it is HTML. Check the address, or save it as CSV or xlsx');
  check(!JSON_BELOW_COMMENTS.test(start), 'it is not valid JSON at line 1: JSON has no comments. Remove them');
  if (JSON_START.test(start)) return yield* readJson(pieces, options);
  const { readCsv } = yield* loaded(import('./csv/read-csv.js'));
  return yield* readCsv(pieces, options);
}
