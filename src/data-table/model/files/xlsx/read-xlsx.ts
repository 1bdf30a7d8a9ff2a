import type { Task } from '../../tasks.js';
import { checkUnpackedSize } from '../limits.js';
import { SheetTable } from '../sheet-table.js';
import type { FileTable, ReadOptions } from '../types.js';
import { SheetReader } from './sheet-reader.js';
import { readStrings, readStyles, readWorkbook, type Sheet } from './workbook.js';
import { readXml } from './xml.js';
import { Zip } from './zip.js';

/** A sheet with no more than a title and so many lines in one column is a cover, and is read only if no table follows. */
const MOST_NOTES = 3;

/** The sheets to try, in turn: the one that is named, or else all, with the hidden ones last. */
function candidates(sheets: readonly Sheet[], wanted: string | undefined): Sheet[] {
  if (!wanted) return sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase());
  if (named) return [named];
  const names = sheets.map(({ name }) => `"${name}"`).join(', ');
  throw new TypeError(`it has no sheet "${wanted}". Set sheet to one of ${names}`);
}

/** Reads one sheet of a workbook. */
export function* readXlsx(bytes: Uint8Array<ArrayBuffer>, options: ReadOptions): Task<FileTable> {
  const zip = new Zip(bytes);
  const { sheets, is1904, stringsPath = '', stylesPath } = yield* readWorkbook(zip);
  const tried = candidates(sheets, options.sheet);
  let total = zip.sizeOf(stringsPath) + zip.sizeOf(tried[0].path);
  checkUnpackedSize(total);
  let done = 0;
  const onPiece = (size: number) => options.onProgress?.((done += size) / total);
  const styles = stylesPath ? yield* readStyles(zip, stylesPath, is1904) : [];
  const strings = stringsPath ? yield* readStrings(zip, stringsPath, onPiece) : [];

  let cover: FileTable | undefined;
  for (const { name, path, isHidden } of tried) {
    if (cover && isHidden) break;
    total = done + zip.sizeOf(path);
    const table = new SheetTable(options.headerRow);
    const reader = new SheetReader(table, { strings, styles });
    yield* readXml(zip, path, { open: reader.open, close: reader.close, onPiece });
    if (!table.hasCells) continue;
    const warning =
      reader.uncalculated &&
      `formulas with no stored result, first in ${reader.uncalculated} of "${name}". They are left empty; open it in a spreadsheet and save it`;
    const read = table.finish();
    if (warning) read.warning = warning;
    if (read.rows.length > (read.fields.length > 1 ? 0 : MOST_NOTES)) return read;
    cover ??= read;
  }
  if (cover) return cover;
  throw new TypeError(
    options.sheet ? `its sheet "${tried[0].name}" is empty. Check sheet` : 'all its sheets are empty',
  );
}
