// Turns filters into a condition. Every value from the client is a parameter.
import { sql } from 'kysely';
import type { FilterValue, MatchMode } from '../../data-table/model/types.js';
import type { Column } from './options.js';
import { quote, refuse, type CheckedQuery, type Condition, type Target } from './request.js';
import { collated, foldText, matchText, unlessBlank } from './text.js';
import { RULES, type Comparer, type Sql } from './types.js';

/** What a filter looks at, as SQL. */
interface Subject {
  value: Sql;
  /** Its text, folded. */
  match: Sql;
  fold(text: string): string;
  alphabet?: RegExp;
  /** Text has none. */
  comparer?: Comparer;
}

const anyOf = (tests: readonly Sql[]) => (tests.length ? sql`(${sql.join(tests, sql` or `)})` : sql`false`);
const allOf = (tests: readonly Sql[]) => (tests.length ? sql`(${sql.join(tests, sql` and `)})` : sql`true`);
const textOf = ({ type, field }: Column) => RULES[type].text(sql.id(field));

function subjectOf(target: Target): Subject {
  if (Array.isArray(target)) {
    const pieces = target.map((part) =>
      typeof part === 'string' ? sql`${part}::text` : sql`coalesce(${textOf(part)}, '')`,
    );
    const value = sql`(${sql.join(pieces, sql` || `)})`;
    return { value, match: matchText(value), fold: foldText };
  }
  const { field, type, match, fold = foldText } = target;
  const { alphabet, comparer } = RULES[type];
  const subject = { value: sql.id(field), fold, comparer };
  if (match) return { ...subject, match: sql`(${match})` };
  return { ...subject, alphabet, match: comparer ? sql`lower(${textOf(target)} collate "C")` : matchText(field) };
}

/** Tests for any of some folded texts. */
function textTests({ match, alphabet }: Subject, given: readonly string[], mode: MatchMode): Sql[] {
  // No number contains "smith". Leaving its column out lets a search use the indexes of the others.
  const needles = [...new Set(given)].filter((needle) => alphabet?.test(needle) ?? true);
  if (!needles.length) return [];
  // A lone accent folds to nothing, which a blank matches too.
  const text = needles.includes('') ? sql`coalesce(${match}, '')` : match;
  if (mode === 'exact')
    return [needles.length > 1 ? sql`${text} = any(${needles}::text[])` : sql`${text} = ${needles[0]}`];
  const [before, after] = [mode === 'startsWith' ? '' : '%', mode === 'endsWith' ? '' : '%'];
  return needles.map((needle) => sql`${text} like ${before + needle.replace(/[\\%_]/g, '\\$&') + after}`);
}

function valuesTests(subject: Subject, values: readonly FilterValue[], mode: MatchMode, zone: string): Sql[] {
  const { value, match, fold, comparer } = subject;
  const given = values.filter((one) => one !== null);
  const needles = () => given.flatMap((one) => fold(String(one)) || []);
  const tests =
    comparer && mode === 'exact' ? [comparer.oneOf(value, given, zone)] : textTests(subject, needles(), mode);
  if (given.length === values.length) return tests;
  // Text is asked through `match` first, because that is what an index holds.
  const isBlank = sql`((${match} is null or ${match} = '') and ${unlessBlank(value)} is null)`;
  return [...tests, comparer ? sql`${value} is null` : isBlank];
}

function rangeTest(subject: Subject, condition: Condition, zone: string, collation: string): Sql {
  const { value, match, fold, comparer } = subject;
  const bounds = (['min', 'max'] as const).flatMap((side) => {
    const end = condition[side];
    if (end === undefined) return [];
    if (comparer) {
      const bound = comparer.bound(value, side, end, zone);
      return bound ?? refuse(`The ${side} of ${condition.owner} is ${quote(end)}. Send ${comparer.expected}.`);
    }
    const text = fold(String(end));
    return text ? sql`${collated(match, collation)} ${side === 'min' ? sql`>=` : sql`<=`} ${text}` : [];
  });
  return allOf(comparer ? bounds : [...bounds, sql`${unlessBlank(value)} is not null`]);
}

function testsOf(condition: Condition, zone: string, collation: string): Sql[] {
  const { targets, mode, value, values, min, max } = condition;
  const subjects = targets.map(subjectOf);
  const inAny = (test: (subject: Subject) => Sql | Sql[]) => anyOf(subjects.flatMap(test));
  if (values) return [inAny((subject) => valuesTests(subject, values, mode, zone))];
  const tests = [];
  if (value !== undefined) tests.push(inAny((subject) => textTests(subject, [subject.fold(String(value))], mode)));
  if ((min ?? max) !== undefined) tests.push(inAny((subject) => rangeTest(subject, condition, zone, collation)));
  return tests;
}

/** The condition that a query's rows meet. Throws a `Refusal` for a range whose end does not fit its column. */
export function whereOf({ conditions, timeZone }: CheckedQuery, collation: string): Sql {
  return allOf(conditions.flatMap((condition) => testsOf(condition, timeZone, collation)));
}
