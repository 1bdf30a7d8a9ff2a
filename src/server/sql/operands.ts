// What a filter can ask of one value: a column's, an item's, or a composed text. The client's values are parameters.
import { sql } from 'kysely';
import type { FilterValue, TextMatchMode } from '../../data-table/model/types.js';
import { operatorOf, type Comparer, type RangeEnd, type Sql } from './comparers.js';
import { collated, unlessBlank } from './text.js';
import type { TimeZone } from './time-zones.js';

/** One value, as SQL. */
export interface Operand {
  value: Sql;
  /** Its text, folded. */
  match: Sql;
  /** Folds the user's text alike. */
  fold(text: string): string;
  /** Whether its text could hold this folded text. */
  couldHold(needle: string): boolean;
  /** Text has none. */
  comparer?: Comparer;
}

/** The folded texts of numbers and times that are not finite. */
export const NOT_FINITE = ['nan', 'infinity', '-infinity'];

export const anyOf = (tests: readonly Sql[]): Sql => (tests.length ? sql`(${sql.join(tests, sql` or `)})` : sql`false`);
export const allOf = (tests: readonly Sql[]): Sql => (tests.length ? sql`(${sql.join(tests, sql` and `)})` : sql`true`);

function likePattern(needle: string, mode: TextMatchMode): string {
  const before = mode === 'startsWith' ? '' : '%';
  const after = mode === 'endsWith' ? '' : '%';
  return before + needle.replace(/[\\%_]/g, '\\$&') + after;
}

function holdsAny({ match, couldHold }: Operand, folded: readonly string[], mode: TextMatchMode): Sql {
  const needles = [...new Set(folded)].filter(couldHold);
  if (!needles.length) return sql`false`;
  // A lone accent folds to nothing, which a blank matches too.
  const text = needles.includes('') ? sql`coalesce(${match}, '')` : match;
  if (mode !== 'exact') return anyOf(needles.map((needle) => sql`${text} like ${likePattern(needle, mode)}`));
  return needles.length > 1 ? sql`${text} = any(${needles}::text[])` : sql`${text} = ${needles[0]}`;
}

export function holdsText(operand: Operand, text: string, mode: TextMatchMode): Sql {
  return holdsAny(operand, [operand.fold(text)], mode);
}

/** None of the values is blank. */
export function isAnyOf(operand: Operand, values: readonly FilterValue[], mode: TextMatchMode, zone: TimeZone): Sql {
  const { value, fold, comparer } = operand;
  const needlesOf = (given: readonly FilterValue[]) => given.flatMap((one) => fold(String(one)) || []);
  if (!comparer || mode !== 'exact') return holdsAny(operand, needlesOf(values), mode);
  const words = values.filter((one) => NOT_FINITE.includes(String(one).trim().toLowerCase()));
  return anyOf([comparer.oneOf(value, values, zone), holdsAny(operand, needlesOf(words), mode)]);
}

export function isBlank({ value, match, comparer }: Operand): Sql {
  if (comparer) return sql`${value} is null`;
  // Text is asked through `match` first, because that is what an index holds.
  return sql`((${match} is null or ${match} = '') and ${unlessBlank(value)} is null)`;
}

export function isInRange(operand: Operand, ends: readonly RangeEnd[], zone: TimeZone, collation: string): Sql {
  const { value, match, fold, comparer } = operand;
  if (comparer) return allOf(ends.map((end) => comparer.within(value, end, zone)));
  const bounds = ends.flatMap((end) => {
    const text = fold(String(end.value));
    return text ? sql`${collated(match, collation)} ${operatorOf(end)} ${text}` : [];
  });
  return allOf([...bounds, sql`${unlessBlank(value)} is not null`]);
}
