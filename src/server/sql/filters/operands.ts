// What a filter can ask of one value: a column's, an item's, or a composed text. The client's values are parameters.
import { sql } from 'kysely';
import type { FilterValue, TextMatchMode } from '../../../data-table/model/types.js';
import type { Comparer, RangeEnd, Sql, TextSyntax } from '../dialects/dialect.js';
import { operatorOf } from '../dialects/shared.js';
import type { TimeZone } from '../time-zones.js';
import { NOT_FINITE } from './value-kinds.js';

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
  syntax: TextSyntax;
}

export const anyOf = (tests: readonly Sql[]): Sql => (tests.length ? sql`(${sql.join(tests, sql` or `)})` : sql`false`);
export const allOf = (tests: readonly Sql[]): Sql => (tests.length ? sql`(${sql.join(tests, sql` and `)})` : sql`true`);

function likePattern(needle: string, mode: TextMatchMode): string {
  const before = mode === 'startsWith' ? '' : '%';
  const after = mode === 'endsWith' ? '' : '%';
  return before + needle.replace(/[\\%_]/g, '\\$&') + after;
}

function holdsAny({ match, couldHold, syntax }: Operand, folded: readonly string[], mode: TextMatchMode): Sql {
  const needles = [...new Set(folded)].filter(couldHold);
  if (!needles.length) return sql`false`;
  // A lone accent folds to nothing, which a blank matches too.
  const text = needles.includes('') ? sql`coalesce(${match}, '')` : match;
  if (mode !== 'exact') return anyOf(needles.map((needle) => syntax.like(text, likePattern(needle, mode))));
  return syntax.isOneOf(text, needles);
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

export function isBlank({ value, match, comparer, syntax }: Operand): Sql {
  if (comparer) return sql`${value} is null`;
  // Text is asked through `match` first, because that is what an index holds.
  return sql`((${match} is null or ${match} = '') and ${syntax.unlessBlank(value)} is null)`;
}

export function isInRange(operand: Operand, ends: readonly RangeEnd[], zone: TimeZone): Sql {
  const { value, match, fold, comparer, syntax } = operand;
  if (comparer) return allOf(ends.map((end) => comparer.within(value, end, zone)));
  const bounds = ends.flatMap((end) => {
    const text = fold(String(end.value));
    return text ? sql`${syntax.collated(match)} ${operatorOf(end)} ${syntax.parameter(text)}` : [];
  });
  return allOf([...bounds, sql`${syntax.unlessBlank(value)} is not null`]);
}
