import { csvField } from '../../../data-table/features/export/csv.js';
import { plainText } from '../../../data-table/model/values/keys.js';
import type { Result } from '../dialects/dialect.js';
import { digitsOf } from '../filters/value-kinds.js';
import type { Csv, CsvColumn } from '../query/read-csv.js';
import type { Reader } from '../select-list.js';
import type { ListedColumn } from '../settings.js';

/** The columns of the select that a file is made from. */
export function columnsIn({ columns }: Csv): ListedColumn[] {
  return [...new Set(columns.flatMap(({ target }) => target))].filter((piece) => typeof piece !== 'string');
}

function fieldWriter({ target, format }: CsvColumn, separator: string, readerOf: (column: ListedColumn) => Reader) {
  if (Array.isArray(target)) {
    const pieces = target.map((piece): Reader<string> => {
      if (typeof piece === 'string') return () => piece;
      const read = readerOf(piece);
      return (result) => plainText(read(result));
    });
    return (result: Result) => csvField(plainText(pieces.map((textOf) => textOf(result)).join('')), separator);
  }
  const read = readerOf(target);
  return (result: Result) => {
    const value = read(result);
    if (typeof value !== 'string' && typeof value !== 'number') return csvField(plainText(value), separator);
    return csvField(
      format?.(value) ?? plainText(value),
      separator,
      () => target.type === 'number' && !!digitsOf(value),
    );
  };
}

/** Writes the lines of a file, without their line breaks. */
export function csvLines({ columns, separator }: Csv, readerOf: (column: ListedColumn) => Reader) {
  // A line of one empty field would otherwise be read as no line.
  const joined = (fields: string[]) => fields.join(separator) || '""';
  const writers = columns.map((column) => fieldWriter(column, separator, readerOf));
  return {
    header: joined(columns.map(({ header }) => csvField(header, separator))),
    lineOf: (result: Result) => joined(writers.map((write) => write(result))),
  };
}
