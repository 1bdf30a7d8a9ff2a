// Checks what a query says of the file that it wants.
import { cellFormatOf, type CellFormat } from '../download/cell-format.js';
import type { Settings } from '../settings.js';
import type { TimeZone } from '../time-zones.js';
import { listedColumn, targetsOf, type Target } from './conditions.js';
import { listOf, objectOf, quote, refuse, textOf, type Members } from './members.js';

/** The fields and pieces of text in one line. */
const MAX_PIECES = 1000;
const SEPARATOR = /^[^"\r\n]{1,8}$/;

export interface CsvColumn {
  header: string;
  target: Target;
  format?: CellFormat;
}

export interface Csv {
  fileName: string;
  separator: string;
  columns: CsvColumn[];
}

function formatOf(column: Members, owner: string, locale: string, zone: TimeZone): CellFormat | undefined {
  if ((column.format ?? undefined) === undefined) return undefined;
  const options = objectOf(column.format, `The format of ${owner}`);
  try {
    return cellFormatOf(column.type, options, locale, zone);
  } catch (error) {
    return refuse(`The format of ${owner} cannot be used in ${quote(locale)}: ${quote((error as Error).message)}.`);
  }
}

export function csvOf(given: unknown, zone: TimeZone, settings: Settings): Csv {
  const csv = objectOf(given, 'csv');
  const locale = textOf(csv.locale ?? '', 'The locale of csv') || 'en';
  const separator = textOf(csv.separator ?? ',', 'The separator of csv');
  if (!SEPARATOR.test(separator)) {
    refuse(`The separator of csv is ${quote(separator)}. Send 1 to 8 characters, with no quote or line break.`);
  }
  const columns = listOf(csv.columns, '"columns" of csv', MAX_PIECES).map((entry): CsvColumn => {
    const column = objectOf(entry, 'A column of csv');
    const header = textOf(column.header ?? '', 'A header of csv');
    const owner = `file's column ${quote(header)}`;
    const [target, ...others] = targetsOf(column, owner, settings, listedColumn);
    if (others.length) refuse(`The ${owner} has several fields. Give it one, or parts.`);
    return { header, target, format: formatOf(column, `the ${owner}`, locale, zone) };
  });
  if (!columns.length) refuse('csv has no columns. Send at least one.');
  if (columns.flatMap(({ target }) => target).length > MAX_PIECES) {
    refuse(`A line of csv has over ${MAX_PIECES} fields and parts. Use fewer.`);
  }
  return { fileName: textOf(csv.fileName ?? '', 'The fileName of csv') || 'table.csv', separator, columns };
}
