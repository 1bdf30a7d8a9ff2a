// Turns what a filter looks at into values that can be tested.
import { sql } from 'kysely';
import { ITEM, joinedItems, someItem } from './arrays.js';
import type { TextTraits } from './catalog.js';
import type { Sql } from './comparers.js';
import type { Target } from './conditions.js';
import { anyOf, isBlank, NOT_FINITE, type Operand } from './operands.js';
import type { ListedColumn } from './settings.js';
import { foldText, matchTextFor } from './text.js';
import type { ColumnRules, TypeRules } from './type-rules.js';

/** What is known of the database and of the app's select. */
export interface Schema extends TextTraits {
  rules: ColumnRules;
}

/** A column, or a composed text. */
export interface Subject {
  isBlank: Sql;
  /** Whether its value passes a test. An array passes if an item does, or its text as a whole. */
  passes(test: (operand: Operand) => Sql): Sql;
  /** The same for a range, in which the text of an array of numbers or times has no place. */
  passesRange(test: (operand: Operand) => Sql): Sql;
}

/** The text that the table shows for a column. */
export function shownText(column: ListedColumn, { rules }: Schema): Sql {
  const { text, isArray } = rules.get(column)!;
  const value = sql.id(column.field);
  return isArray ? joinedItems(value, text(ITEM)) : text(value);
}

function textOperand(value: Sql, { knowsCapitals }: Schema): Operand {
  return { value, match: matchTextFor(value, knowsCapitals), fold: foldText, couldHold: () => true };
}

function operandOf(value: Sql, { text, comparer, alphabet }: TypeRules, schema: Schema, isAlone: boolean): Operand {
  if (!comparer) return textOperand(value, schema);
  // No number contains "smith". Leaving its column out lets a search use the indexes of the others, and so the
  // "fin" of "Finn" must not find Infinity there.
  const couldHold = (needle: string) =>
    !alphabet || alphabet.test(needle) || (isAlone && NOT_FINITE.some((word) => word.includes(needle)));
  return { value, match: sql`lower(${text(value)} collate "C")`, fold: foldText, couldHold, comparer };
}

/** Applies the column's own `match` and `fold`, where it has them. */
function customised(operand: Operand, { field, match, fold }: ListedColumn): Operand {
  function checkedFold(text: string): string {
    const folded: unknown = fold!(text);
    if (typeof folded === 'string') return folded;
    // A promise that rejects with no listener would end the process.
    Promise.resolve(folded).catch(() => {});
    throw new TypeError(`createTableHandler: the fold of column "${field}" must return a string, and not a promise.`);
  }
  return {
    ...operand,
    ...(match && { match: sql`(${match})`, couldHold: () => true }),
    ...(fold && { fold: checkedFold }),
  };
}

function singleSubject(operand: Operand): Subject {
  const passes: Subject['passes'] = (test) => test(operand);
  return { isBlank: isBlank(operand), passes, passesRange: passes };
}

function arraySubject(array: Sql, item: Operand, whole: Operand): Subject {
  const isFilled = sql`not ${isBlank(item)}`;
  const inItems: Subject['passes'] = (test) => someItem(array, sql`${isFilled} and ${test(item)}`);
  const passes: Subject['passes'] = (test) => anyOf([inItems(test), test(whole)]);
  return { isBlank: sql`not ${someItem(array, isFilled)}`, passes, passesRange: item.comparer ? inItems : passes };
}

/** `isAlone` says that its filter looks at nothing else. */
export function subjectOf(target: Target, schema: Schema, isAlone: boolean): Subject {
  if (Array.isArray(target)) {
    const pieces = target.map((part) =>
      typeof part === 'string' ? sql`${part}::text` : sql`coalesce(${shownText(part, schema)}, '')`,
    );
    return singleSubject(textOperand(sql`(${sql.join(pieces, sql` || `)})`, schema));
  }
  const rules = schema.rules.get(target)!;
  const value = sql.id(target.field);
  if (!rules.isArray) return singleSubject(customised(operandOf(value, rules, schema, isAlone), target));
  const whole = customised(textOperand(shownText(target, schema), schema), target);
  return arraySubject(value, operandOf(ITEM, rules, schema, isAlone), whole);
}
