import { textOf } from '../../../core/path.js';
import type { Column } from '../columns/columns.js';
import type { Aggregate } from '../types.js';
import { numberText, type Notation } from '../values/notation.js';
import type { WrittenNumber } from '../values/written-number.js';

function roundedMean(mean: number): number {
  return Number(Math.abs(mean) < 1 ? mean.toPrecision(3) : mean.toFixed(2));
}

/** A total in the form of one of its column's values, such as `$1,200.50`. */
export function writtenTotal(total: number, aggregate: Aggregate, example: WrittenNumber, notation: Notation): string {
  if (aggregate !== 'avg') return numberText(total, example, notation);
  const isToTheCent = example.currency && Math.abs(total) >= 0.01;
  const decimals = example.isPercent ? 4 : 2;
  return numberText(
    example.isPercent || isToTheCent ? Number(total.toFixed(decimals)) : roundedMean(total),
    example,
    notation,
  );
}

/** A total as text: in its column's format, where it is of the column's kind. With no column, it is a count. */
export function totalText(value: unknown, column: Column | undefined, aggregate: Aggregate, lang: string): string {
  if (value === null) return '';
  if (!column || aggregate === 'count' || aggregate === 'distinct') return (value as number).toLocaleString(lang);
  if (typeof value === 'string' && typeof aggregate === 'function') return value;
  const { formatter, format } = column.model;
  const shown = aggregate === 'avg' && !format ? roundedMean(value as number) : value;
  try {
    // A total has no row, so a formatter that asks for one cannot be used.
    if (formatter && formatter.length < 2) return textOf((formatter as (value: unknown) => unknown)(shown));
  } catch {
    // It is written for a cell's value, which a total need not be.
  }
  const isCount = column.key.type === 'date' && typeof value === 'number' && aggregate !== 'min' && aggregate !== 'max';
  return isCount ? textOf(shown) : column.format(shown);
}
