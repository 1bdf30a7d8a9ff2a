// What a workbook's sheets share: their list, the texts and the formats.
import { check } from '../../check.js';
import type { Task } from '../../tasks.js';
import { checkCount, MOST_CELLS } from '../limits.js';
import { builtInFormat, numberReader, type NumberReader } from './number-formats.js';
import { readXml, withoutEntities, type Attributes } from './xml.js';
import type { Zip } from './zip.js';

/** Of sheets, formats or links between files. A spreadsheet allows 65,490 formats. */
const MOST_LISTED = 500_000;
const LONGEST_FORMAT = 255;

export interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  sheets: Sheet[];
  is1904: boolean;
  stringsPath?: string;
  stylesPath?: string;
}

interface Relationship {
  id?: string;
  /** The last word of its type, such as `worksheet`. */
  kind?: string;
  path: string;
}

/** Gathers a text from its runs, without the reading aids that Japanese text has. */
export class RichText {
  #text = '';
  #isAid = false;

  open(name: string): void {
    if (name === 'rPh') this.#isAid = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#isAid = false;
    else if (name === 't' && !this.#isAid) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return cellString(text);
  }
}

/** A workbook writes the characters that XML cannot hold as `_x000D_`. */
export function cellString(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .trim();
}

/** The attributes of a file's elements with these names, each with its `tag`, in order. */
function* elementsOf(zip: Zip, path: string, ...tags: string[]): Task<Attributes[]> {
  const elements: Attributes[] = [];
  yield* readXml(zip, path, {
    open(tag, attributes) {
      if (tags.includes(tag)) checkCount(elements.push({ ...attributes(), tag }), MOST_LISTED, 'sheets or formats');
    },
  });
  return elements;
}

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The files that one file refers to. The archive's own are those of the empty path. */
function* relationshipsOf(zip: Zip, path: string): Task<Relationship[]> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const elements = zip.has(list) ? yield* elementsOf(zip, list, 'Relationship') : [];
  return elements.map(({ Id, Type, Target = '' }) => ({
    id: Id,
    kind: Type?.split('/').at(-1),
    path: resolvePath(folder, withoutEntities(Target)),
  }));
}

export function* readWorkbook(zip: Zip): Task<Workbook> {
  const pathOf = (kind: string, all: Relationship[]) =>
    all.find((each) => each.kind === kind && zip.has(each.path))?.path;
  const path = pathOf('officeDocument', yield* relationshipsOf(zip, ''));
  check(!zip.has('mimetype'), 'it is an OpenDocument file. Save it as xlsx or CSV');
  check(path, 'it is a zip archive, but no xlsx workbook. Unpack it, or save it as xlsx');
  check(!path.endsWith('.bin'), 'it is an .xlsb workbook. Save it as xlsx');
  const related = yield* relationshipsOf(zip, path);
  const sheetPaths = new Map(related.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]));
  const elements = yield* elementsOf(zip, path, 'workbookPr', 'sheet');
  const sheets = elements.flatMap(({ tag, name = '', state = 'visible', ...others }) => {
    const [, id] = Object.entries(others).find(([key]) => key.endsWith(':id')) ?? [];
    const path = tag === 'sheet' && sheetPaths.get(id);
    return path ? { name: cellString(withoutEntities(name)), path, isHidden: state !== 'visible' } : [];
  });
  check(sheets.length, 'it has no sheets. Check that it is a workbook');
  return {
    sheets,
    is1904: elements.some(({ date1904 }) => date1904 === '1' || date1904 === 'true'),
    stringsPath: pathOf('sharedStrings', related),
    stylesPath: pathOf('styles', related),
  };
}

export function* readStrings(zip: Zip, path: string, onPiece: (bytes: number) => void): Task<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  yield* readXml(zip, path, {
    open: (name) => rich.open(name),
    close(name, text) {
      if (name === 'si') checkCount(strings.push(rich.take()), MOST_CELLS, 'cells');
      else rich.close(name, text);
    },
    onPiece,
  });
  return strings;
}

/** How to read a number, for each of the styles that cells name by position. */
export function* readStyles(zip: Zip, path: string, is1904: boolean): Task<NumberReader[]> {
  const elements = yield* elementsOf(zip, path, 'numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs', 'numFmt', 'xf');
  const readers = new Map<string, NumberReader>();
  const styles: NumberReader[] = [];
  // Named styles and conditional formats have elements of the same names.
  let section: string | undefined;
  for (const { tag, numFmtId = '0', formatCode = '' } of elements) {
    if (tag !== 'numFmt' && tag !== 'xf') section = tag;
    else if (section === 'numFmts') {
      readers.set(numFmtId, numberReader(withoutEntities(formatCode).slice(0, LONGEST_FORMAT), is1904));
    } else if (section === 'cellXfs') {
      styles.push(readers.get(numFmtId) ?? numberReader(builtInFormat(Number(numFmtId)), is1904));
    }
    yield;
  }
  return styles;
}
