import { oneOf } from '../../../core/choice.js';
import { isTruthy, parseBindings, readPath } from '../../../core/path.js';
import { resolveColumn, typedKey, type Column, type Declared, type Surroundings } from '../columns/columns.js';
import type { RowMap } from '../rows/identity.js';
import { guard, type Key } from '../values/keys.js';
import type { Task } from '../tasks.js';
import type { ConditionalRowModel, RowCondition, RowMessage } from '../types.js';

/** A conditional row as the app declared it. */
export interface DeclaredRule {
  model: ConditionalRowModel;
  template?: HTMLTemplateElement;
  cells: Declared[];
  /** All its bindings, those of its cells too. */
  bindingText: string;
}

/** What has been attached to rows and groups. */
export interface Marks {
  messages: RowMap<readonly RowMessage[]>;
  expanded: RowMap<true>;
  /** The paths of the folded groups. Replaced, never changed. */
  collapsed: ReadonlySet<string>;
}

/** A conditional row that has been checked and is ready to lay out. */
export interface Rule extends Omit<DeclaredRule, 'cells' | 'bindingText'> {
  /** Its place among the declared ones. */
  id: number;
  condition: RowCondition;
  before: boolean;
  /** Of a group row, 0 for the outermost; else -1. */
  level: number;
  cells: Column[];
  /** The test of a predicate or detail row. */
  shows?(row: object, index: number): unknown;
  /** The only rows that can pass the test, where that is known. */
  among?: { size: number };
}

export interface Rules {
  rules: Rule[];
  /** One key for each level of groups, outermost first. */
  groupKeys: Key[];
  /** The fields whose totals the templates show. */
  totalled: string[];
}

/** Matches `$group.sum.salary`, and gives the total's kind and its field. */
export const TOTAL_PATH = /^\$group\.(sum|avg|min|max)\.(.+)/;

/** A row's condition, given or inferred. Undefined, and reported, where it lacks what that needs. */
function conditionOf(
  { condition, interval, groupBy, predicate, showWhen }: ConditionalRowModel,
  owner: string,
  { report }: Surroundings,
): RowCondition | undefined {
  condition ||= groupBy ? 'group' : interval == null || predicate || showWhen ? 'predicate' : 'interval';
  const lack = {
    interval: !(interval! >= 1 && interval! % 1 === 0) && `a whole interval from 1 up, not ${interval}`,
    group: !groupBy && 'a group-by',
    predicate: !predicate && !showWhen && 'a predicate or a show-when',
    expanded: false,
  }[condition];
  if (!lack)
    return oneOf(report, `${owner}: condition`, condition, [undefined, 'interval', 'group', 'predicate', 'expanded']);
  report(`${owner} is left out. Give it ${lack}.`);
  return undefined;
}

function testOf(
  { predicate, showWhen = '' }: ConditionalRowModel,
  owner: string,
  marks: Marks,
  { report }: Surroundings,
) {
  const test = predicate && guard(predicate, `the predicate of ${owner}`, report);
  if (test) return { shows: (row: object, index: number) => isTruthy(test(row, index)) };
  if (showWhen === '$messages') return { shows: (row: object) => marks.messages.get(row), among: marks.messages };
  return { shows: (row: object) => isTruthy(readPath(row, showWhen)) };
}

/** Checks the conditional rows. One that cannot work is reported and left out. */
export function* resolveRules(
  declared: readonly DeclaredRule[],
  columns: readonly Column[],
  marks: Marks,
  surroundings: Surroundings,
): Task<Rules> {
  const { report } = surroundings;
  const { rules, groupKeys, totalled }: Rules = { rules: [], groupKeys: [], totalled: [] };
  for (const [id, { model, template, cells, bindingText }] of declared.entries()) {
    if (model.hidden) continue;
    const owner = `conditional row ${id + 1}`;
    const condition = conditionOf(model, owner, surroundings);
    if (!condition) continue;

    const before = oneOf(report, `${owner}: pos`, model.pos, ['after', 'before']) === 'before';
    const rule: Rule = { id, model, template, condition, before, level: -1, cells: [] };
    if (condition === 'predicate') Object.assign(rule, testOf(model, owner, marks, surroundings));
    if (condition === 'expanded') [rule.shows, rule.among] = [(row) => marks.expanded.get(row), marks.expanded];
    if (condition === 'group') {
      if (!groupKeys.some(({ source }) => source === model.groupBy)) {
        const column = columns.find(({ key }) => key.source === model.groupBy);
        groupKeys.push(column?.key ?? (yield* typedKey(model.groupBy, {}, owner, surroundings)));
      }
      rule.level = groupKeys.findIndex(({ source }) => source === model.groupBy);
    }
    for (const cell of cells) rule.cells.push(yield* resolveColumn(cell, surroundings));
    for (const segment of parseBindings(bindingText)) {
      if ('field' in segment) totalled.push(...(TOTAL_PATH.exec(segment.field)?.slice(2) ?? []));
    }
    rules.push(rule);
  }
  return { rules, groupKeys, totalled };
}
