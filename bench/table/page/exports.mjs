// Writing the rows as files, with our table and with ExcelJS.
import { state } from './actions.mjs';
import { frame, watchFreezes } from './clock.mjs';
import { COLUMN_WIDTH, FIELDS } from './method.mjs';

/** Times a piece of work that gives a string or a Blob, and notes its longest freeze. */
async function timedFile(write) {
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  const file = await write();
  const time = performance.now() - start;
  await frame();
  const freeze = await stopWatching();
  const size = file.size ?? file.length;
  // Even compressed, a row of this data takes more.
  if (size < state.rows.length * 20) throw new Error(`a file of ${size} bytes cannot hold the rows`);
  return { time, freeze, size };
}

export const exportWith = (method) => timedFile(() => state.grid.table[method]());

/** The same sheet as ours: real dates and numbers, widths, and a bold, frozen header with filters. */
export function exportWithExcelJs() {
  return timedFile(async () => {
    const book = new globalThis.ExcelJS.Workbook();
    const sheet = book.addWorksheet('Orders', { views: [{ state: 'frozen', ySplit: 1 }] });
    sheet.columns = FIELDS.map((key) => ({ key, header: key, width: COLUMN_WIDTH / 7 }));
    sheet.getRow(1).font = { bold: true };
    sheet.autoFilter = { from: 'A1', to: { row: 1, column: FIELDS.length } };
    for (const row of state.rows)
      sheet.addRow(FIELDS.map((key) => (key === 'ordered' ? new Date(row[key]) : row[key])));
    return new Blob([await book.xlsx.writeBuffer()]);
  });
}
