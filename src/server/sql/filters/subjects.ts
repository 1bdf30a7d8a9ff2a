// Turns what a filter looks at into values that can be tested.
import { sql } from 'kysely';
import type { Schema, Sql, TypeRules } from '../dialects/dialect.js';
import { ITEM, joinedItems, someItem } from '../dialects/postgres/arrays.js';
import type { Target } from '../query/conditions.js';
import type { ListedColumn } from '../settings.js';
import { foldText } from './fold.js';
import { anyOf, isBlank, type Operand } from './operands.js';
import { NOT_FINITE } from './value-kinds.js';

/** A column, or a composed text. */
export interface Subject {
  isBlank: Sql;
  /** Whether its value passes a test. An array passes if an item does, or its text as a whole. */
  passes(test: (operand: Operand) => Sql): Sql;
  /** The same for a range, in which the text of an array of numbers or times has no place. */
  passesRange(test: (operand: Operand) => Sql): Sql;
}

/** A column's value, in the form that is compared. */
export function valueOf(column: ListedColumn, { rules }: Schema): Sql {
  const stored = sql.id('source', column.field);
  return rules.get(column)!.comparable?.(stored) ?? stored;
}

/** The text that the table shows for a column, or a composed text. */
export function shownText(target: Target, schema: Schema): Sql {
  if (Array.isArray(target)) {
    const { concat, parameter } = schema.text;
    return concat(
      target.map((part) =>
        typeof part === 'string' ? parameter(part) : sql`coalesce(${shownText(part, schema)}, '')`,
      ),
    );
  }
  const { text, isArray } = schema.rules.get(target)!;
  const value = valueOf(target, schema);
  return isArray ? joinedItems(value, text(ITEM)) : text(value);
}

function textOperand(value: Sql, { text: syntax }: Schema): Operand {
  return { value, match: syntax.folded(value), fold: foldText, couldHold: () => true, syntax };
}

function operandOf(value: Sql, { text, comparer, alphabet }: TypeRules, schema: Schema, isAlone: boolean): Operand {
  if (!comparer) return textOperand(value, schema);
  // No number contains "smith". Leaving its column out lets a search use the indexes of the others, and so the
  // "fin" of "Finn" must not find Infinity there.
  const couldHold = (needle: string) =>
    !alphabet || alphabet.test(needle) || (isAlone && NOT_FINITE.some((word) => word.includes(needle)));
  const syntax = schema.text;
  return { value, match: syntax.lowered(text(value)), fold: foldText, couldHold, comparer, syntax };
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
  if (Array.isArray(target)) return singleSubject(textOperand(shownText(target, schema), schema));
  const rules = schema.rules.get(target)!;
  const value = valueOf(target, schema);
  if (!rules.isArray) return singleSubject(customised(operandOf(value, rules, schema, isAlone), target));
  const whole = customised(textOperand(shownText(target, schema), schema), target);
  return arraySubject(value, operandOf(ITEM, rules, schema, isAlone), whole);
}
