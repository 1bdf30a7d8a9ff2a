import { oneOf } from '../../../core/choice.js';
import { isTruthy, readPath } from '../../../core/path.js';
import { resolveColumn, typedKey, type Column, type DeclaredColumn, type Surroundings } from '../columns/columns.js';
import type { Task } from '../tasks.js';
import type { ConditionalRowModel, Report, RowCondition } from '../types.js';
import { guard, type Key } from '../values/keys.js';

/** Says which data rows a conditional row is shown beside. */
export interface RowTest {
  passes(row: object, index: number): unknown;
  /** Equal for tests that give the same answers. */
  inputs: readonly unknown[];
  /** Whether a row's answer may change when the row merely moves. */
  readsIndex?: boolean;
  /** The only rows that can pass, where that is known. */
  among?: { size: number };
}

/** A conditional row as the app, or a feature, declared it. */
export interface DeclaredRule {
  /** A number for the app's own: its place among them. */
  id: number | string;
  model: ConditionalRowModel;
  template?: HTMLTemplateElement;
  cells: readonly DeclaredColumn[];
  /** In place of the model's `predicate` and `showWhen`. */
  test?: RowTest;
  /** Set where the feature that declared it fills its rows too. */
  isDrawnByOwner?: boolean;
}

/** A conditional row that has been checked and is ready to lay out. */
export interface Rule extends DeclaredRule {
  /** Its name as messages give it. */
  owner: string;
  condition: RowCondition;
  before: boolean;
  /** Of a group row, 0 for the outermost; else -1. */
  level: number;
  cells: readonly Column[];
}

export interface Rules {
  rules: Rule[];
  /** One key for each level of groups, outermost first. */
  groupKeys: Key[];
}

function inferCondition({ interval, groupBy, predicate, showWhen }: ConditionalRowModel): RowCondition {
  if (groupBy) return 'group';
  return interval == null || predicate || showWhen ? 'predicate' : 'interval';
}

/** What a row needs for its condition, and does not have. */
function lackOf(condition: RowCondition, model: ConditionalRowModel): string | undefined {
  const { interval, groupBy, predicate, showWhen } = model;
  const isWhole = interval! >= 1 && interval! % 1 === 0;
  if (condition === 'interval' && !isWhole) return `a whole interval from 1 up, not ${interval}`;
  if (condition === 'group' && !groupBy) return 'a group-by';
  if (condition === 'predicate' && !predicate && !showWhen) return 'a predicate or a show-when';
  return undefined;
}

/** A row's condition, given or inferred. Undefined, and reported, where it lacks what that needs. */
function conditionOf(model: ConditionalRowModel, owner: string, report: Report): RowCondition | undefined {
  const condition = model.condition || inferCondition(model);
  const lack = lackOf(condition, model);
  if (lack) {
    report(`${owner} is left out. Give it ${lack}.`);
    return undefined;
  }
  return oneOf(report, `${owner}: condition`, condition, [undefined, 'interval', 'group', 'predicate', 'expanded']);
}

function testOf({ predicate, showWhen = '' }: ConditionalRowModel, owner: string, report: Report): RowTest {
  if (!predicate) return { passes: (row) => isTruthy(readPath(row, showWhen)), inputs: [showWhen] };
  const test = guard(predicate, `the predicate of ${owner}`, report);
  // A function of one parameter is taken to be of the row alone.
  return {
    passes: (row, index) => isTruthy(test(row, index)),
    inputs: [predicate],
    readsIndex: predicate.length !== 1,
  };
}

/** Checks the conditional rows. One that cannot work is reported and left out. */
export function* resolveRules(
  declared: readonly DeclaredRule[],
  columns: readonly Column[],
  surroundings: Surroundings,
): Task<Rules> {
  const { report } = surroundings;
  const rules: Rule[] = [];
  const groupKeys: Key[] = [];

  function* levelOf(groupBy: ConditionalRowModel['groupBy'], owner: string): Task<number> {
    const known = groupKeys.findIndex(({ source }) => source === groupBy);
    if (known >= 0) return known;
    const column = columns.find(({ key }) => key.source === groupBy);
    return groupKeys.push(column?.key ?? (yield* typedKey(groupBy, {}, owner, surroundings))) - 1;
  }

  for (const rule of declared) {
    const { id, model, cells: declaredCells, test } = rule;
    if (model.hidden) continue;
    const owner = typeof id === 'number' ? `conditional row ${id + 1}` : id;
    const condition = conditionOf(model, owner, report);
    if (!condition) continue;
    const cells: Column[] = [];
    for (const cell of declaredCells) cells.push(yield* resolveColumn(cell, surroundings));
    const hasTest = condition === 'predicate' || condition === 'expanded';
    rules.push({
      ...rule,
      owner,
      condition,
      cells,
      before: oneOf(report, `${owner}: pos`, model.pos, ['after', 'before']) === 'before',
      level: condition === 'group' ? yield* levelOf(model.groupBy, owner) : -1,
      test: hasTest ? (test ?? testOf(model, owner, report)) : undefined,
    });
  }
  return { rules, groupKeys };
}
