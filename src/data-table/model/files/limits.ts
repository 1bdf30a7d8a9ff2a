// A browser's longest string is 536 million characters, and a tab's heap about 4 GB.
const MEGABYTE = 1_000_000;
export const MOST_FILE_BYTES = 500 * MEGABYTE;
export const MOST_UNPACKED_BYTES = 1000 * MEGABYTE;
export const MOST_ROWS = 10_000_000;
/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 16_384;
export const MOST_CELLS = 50_000_000;
/** Of a CSV row, or of one tag or text in a workbook. */
export const MOST_ROW_LENGTH = 4_000_000;

const megabytes = (bytes: number) => `${(bytes / MEGABYTE).toLocaleString('en')} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes > MOST_FILE_BYTES) throw new RangeError(`it is larger than ${megabytes(MOST_FILE_BYTES)}. Split it`);
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MOST_UNPACKED_BYTES) return;
  throw new RangeError(`it unpacks to more than ${megabytes(MOST_UNPACKED_BYTES)}. Save the sheet as CSV, or split it`);
}

export function checkCount(count: number, most: number, what: string): void {
  if (count > most) throw new RangeError(`it has more than ${most.toLocaleString('en')} ${what}. Split it`);
}
