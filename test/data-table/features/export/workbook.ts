// Opens a workbook with none of the library's code, in a browser or in Node.

/** The text of each file in a zip archive, by name. */
export async function unzip(blob) {
  const view = new DataView(await blob.arrayBuffer());
  const files = {};
  for (let at = 0; view.getUint32(at, true) === 0x04034b50;) {
    const start = at + 30 + view.getUint16(at + 26, true);
    const end = start + view.getUint32(at + 18, true);
    const inflated = blob.slice(start, end).stream().pipeThrough(new DecompressionStream('deflate-raw'));
    files[await blob.slice(at + 30, start).text()] = await new Response(inflated).text();
    at = end;
  }
  return files;
}

function valueOf(cell) {
  const type = cell.getAttribute('t');
  if (type === 'inlineStr') return cell.textContent;
  if (!cell.textContent) return null;
  return type === 'b' ? cell.textContent === '1' : Number(cell.textContent);
}

/** The first sheet's values, row by row, and each row's outline level. In a browser. */
export async function sheetOf(blob) {
  const xml = new DOMParser().parseFromString((await unzip(blob))['xl/worksheets/sheet1.xml'], 'text/xml');
  const rows = [...xml.querySelectorAll('row')];
  return {
    values: rows.map((row) => [...row.children].map(valueOf)),
    levels: rows.map((row) => Number(row.getAttribute('outlineLevel'))),
  };
}
