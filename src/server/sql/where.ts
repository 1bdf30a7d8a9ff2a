import { sql } from 'kysely';
import type { Sql } from './comparers.js';
import type { Condition } from './conditions.js';
import { allOf, anyOf, holdsText, isAnyOf, isInRange } from './operands.js';
import type { CheckedQuery } from './read-query.js';
import { subjectOf, type Schema, type Subject } from './subjects.js';
import type { TimeZone } from './time-zones.js';

/** Unlike `not`, this holds where a null leaves the test unknown. */
const fails = (test: Sql) => sql`(${test}) is not true`;

function testOf(condition: Condition, zone: TimeZone, schema: Schema): Sql {
  const { targets, isNegated } = condition;
  const subjects = targets.map((target) => subjectOf(target, schema, targets.length === 1));
  const inAny = (test: (subject: Subject) => Sql) => anyOf(subjects.map(test));
  const allBlank = allOf(subjects.map(({ isBlank }) => isBlank));

  switch (condition.kind) {
    case 'blank':
      return isNegated ? sql`not ${allBlank}` : allBlank;
    case 'range':
      return inAny(({ passesRange }) => passesRange((one) => isInRange(one, condition.ends, zone, schema.collation)));
    case 'text': {
      const found = inAny(({ passes }) => passes((one) => holdsText(one, condition.text, condition.mode)));
      return isNegated ? anyOf([fails(found), allBlank]) : found;
    }
    case 'values': {
      const values = condition.values.filter((value) => value !== null);
      const tests = subjects.map(({ passes }) => passes((one) => isAnyOf(one, values, condition.mode, zone)));
      if (condition.values.includes(null)) tests.push(inAny(({ isBlank }) => isBlank));
      return isNegated ? fails(anyOf(tests)) : anyOf(tests);
    }
  }
}

/** The SQL condition that a query's rows meet. */
export function whereOf({ conditions, timeZone }: CheckedQuery, schema: Schema): Sql {
  return allOf(conditions.map((condition) => testOf(condition, timeZone, schema)));
}
