import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import { readFile } from '../../../../src/data-table/model/files/read-file.js';
import { runSliced } from '../../../../src/data-table/model/tasks.js';

/** What is read from a text, which is saved as UTF-8, or from bytes. */
export const read = (content, options?) => runSliced(readFile(new Uint8Array(Buffer.from(content)), options));
export const rowsOf = async (content, options?) => (await read(content, options)).rows;

/** The fields, and then each row's values in their order. */
export async function gridOf(content, options?) {
  const { fields, rows } = await read(content, options);
  return [fields, ...rows.map((row) => fields.map((field) => row[field] ?? null))];
}

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Little-endian numbers, each given after its length in bytes. */
function numbers(...pairs) {
  const bytes = [];
  for (let i = 0; i < pairs.length; i += 2) {
    for (let place = 0; place < pairs[i]; place++) bytes.push(Math.floor(pairs[i + 1] / 256 ** place) % 256);
  }
  return Buffer.from(bytes);
}

/** A zip archive of files by name. `claims` has the sizes to state in place of the true ones. */
export function zip(files, { isStored = false, isWide = false, claims = {} } = {}) {
  const [bodies, entries] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = isStored ? bytes : deflateRawSync(bytes);
    const size = claims[path] ?? bytes.length;
    const narrow = (number) => (isWide ? 0xffffffff : number);
    const extras = isWide ? numbers(2, 1, 2, 24, 8, size, 8, packed.length, 8, offset) : Buffer.alloc(0);
    const shared = Buffer.concat([
      numbers(2, 45, 2, 0, 2, isStored ? 0 : 8, 4, 0, 4, crc32(bytes)),
      numbers(4, narrow(packed.length), 4, narrow(size), 2, name.length, 2, extras.length),
    ]);
    bodies.push(Buffer.concat([numbers(4, 0x04034b50), shared, name, extras, packed]));
    entries.push(
      Buffer.concat([numbers(4, 0x02014b50, 2, 45), shared, numbers(10, 0, 4, narrow(offset)), name, extras]),
    );
    offset += bodies.at(-1).length;
  }
  const [directory, count] = [Buffer.concat(entries), entries.length];
  const wideEnd = [
    numbers(4, 0x06064b50, 8, 44, 2, 45, 2, 45, 8, 0, 8, count, 8, count, 8, directory.length, 8, offset),
    numbers(4, 0x07064b50, 4, 0, 8, offset + directory.length, 4, 1),
  ];
  const end = numbers(
    4,
    0x06054b50,
    4,
    0,
    2,
    count,
    2,
    count,
    4,
    directory.length,
    4,
    isWide ? 0xffffffff : offset,
    2,
    0,
  );
  return Buffer.concat([...bodies, directory, ...(isWide ? wideEnd : []), end]);
}

export const SHEET = 'xl/worksheets/sheet1.xml';
const relationships = (targets) => {
  const one = ([kind, target]) => `<Relationship Id="${kind}" Type="relationships/${kind}" Target="${target}"/>`;
  return `<Relationships>${Object.entries(targets).map(one).join('')}</Relationships>`;
};

/** The files of a workbook whose one sheet has this XML for rows. Style 1 has the first of `formats`: a code, or an id. */
export function workbookFiles(rows, { strings = '', formats = [] } = {}) {
  const codes = formats.map((format, i) => `<numFmt numFmtId="${200 + i}" formatCode='${format}'/>`);
  const styles = formats.map((format, i) => `<xf numFmtId="${typeof format === 'number' ? format : 200 + i}"/>`);
  return {
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: `/${SHEET}`, sharedStrings: 's.xml', styles: 'f.xml' }),
    'xl/workbook.xml': '<workbook><sheets><sheet name="One" r:id="worksheet"/></sheets></workbook>',
    'xl/s.xml': `<sst>${strings}</sst>`,
    'xl/f.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    [SHEET]: `<?xml version="1.0"?><worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
}
