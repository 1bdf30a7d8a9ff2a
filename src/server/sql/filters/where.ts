import { sql } from 'kysely';
import type { Schema, Sql } from '../dialects/dialect.js';
import type { Condition } from '../query/conditions.js';
import type { CheckedView } from '../query/read-view.js';
import type { TimeZone } from '../time-zones.js';
import { isInGroup } from './identity.js';
import { allOf, anyOf, holdsText, isAnyOf, isInRange } from './operands.js';
import { subjectOf, type Subject } from './subjects.js';

/** Unlike `not`, this holds where a null leaves the test unknown. */
export const fails = (test: Sql): Sql => sql`(${test}) is not true`;

function testOf(condition: Condition, zone: TimeZone, schema: Schema): Sql {
  const { targets, isNegated } = condition;
  const subjects = targets.map((target) => subjectOf(target, schema, targets.length === 1));
  const inAny = (test: (subject: Subject) => Sql) => anyOf(subjects.map(test));
  const allBlank = allOf(subjects.map(({ isBlank }) => isBlank));

  switch (condition.kind) {
    case 'blank':
      return isNegated ? sql`not ${allBlank}` : allBlank;
    case 'range':
      return inAny(({ passesRange }) => passesRange((one) => isInRange(one, condition.ends, zone)));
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

/** The tests that a view's rows all pass. */
export function testsOf({ conditions, within, timeZone }: CheckedView, schema: Schema): Sql[] {
  return [
    ...conditions.map((condition) => testOf(condition, timeZone, schema)),
    ...within.map((group) => isInGroup(group, timeZone, schema)),
  ];
}
