import { oneOf } from '../../../core/choice.js';
import { isTruthy, readPath } from '../../../core/path.js';
import { resolveColumn, typedKey, type Column, type DeclaredColumn, type Surroundings } from '../columns/columns.js';
import { groupKeyOf, isGroupable } from '../groups/group-keys.js';
import type { Task } from '../tasks.js';
import type { ConditionalRowModel, GroupOrder, Report, RowCondition } from '../types.js';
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
  /** Of the row over each group that a column makes: the column's name, in place of the model's `groupBy`. */
  groupColumn?: string;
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

/** One level of groups. */
export interface GroupLevel {
  key: Key;
  /** The column that makes them; undefined for those of a conditional row. */
  column?: Column;
  /** In place of the table's `groupOrder`. */
  order?: GroupOrder;
}

export interface Rules {
  rules: Rule[];
  /** Outermost first. */
  levels: GroupLevel[];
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

/** The level of a rule's groups, which is added if no earlier rule has it. */
function* levelOf(
  levels: GroupLevel[],
  { groupBy, groupOrder }: ConditionalRowModel,
  owner: string,
  columns: readonly Column[],
  surroundings: Surroundings,
): Task<number> {
  const column = columns.find(({ key }) => key.source === groupBy);
  const key = column?.key ?? (yield* typedKey(groupBy, {}, owner, surroundings));
  if (!levels.some((level) => level.key.id === key.id)) levels.push({ key });
  const level = levels.findIndex((each) => each.key.id === key.id);
  levels[level].order ??= oneOf(surroundings.report, `${owner}: group-order`, groupOrder, [
    undefined,
    'sorted',
    'data',
  ]);
  return level;
}

function* addColumnGroups(
  { rules, levels }: { rules: Rule[]; levels: GroupLevel[] },
  rule: DeclaredRule,
  columns: readonly Column[],
  surroundings: Surroundings,
): Task {
  const column = columns.find(({ name }) => name === rule.groupColumn);
  if (column && isGroupable(column)) {
    const level = levels.push({ key: yield* groupKeyOf(column, surroundings), column }) - 1;
    rules.push({ ...rule, owner: column.owner, condition: 'group', before: true, level, cells: [] });
  } else if (columns.length && surroundings.store.size) {
    surroundings.report(`group-by names "${rule.groupColumn}", which is not a column with values. Name one that is.`);
  }
}

/** Checks the conditional rows. One that cannot work is reported and left out. */
export function* resolveRules(
  declared: readonly DeclaredRule[],
  columns: readonly Column[],
  surroundings: Surroundings,
): Task<Rules> {
  const { report } = surroundings;
  const rules: Rule[] = [];
  const levels: GroupLevel[] = [];

  for (const rule of declared) {
    const { id, model, cells: declaredCells, test } = rule;
    if (model.hidden) continue;
    if (rule.groupColumn !== undefined) {
      yield* addColumnGroups({ rules, levels }, rule, columns, surroundings);
      continue;
    }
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
      level: condition === 'group' ? yield* levelOf(levels, model, owner, columns, surroundings) : -1,
      test: hasTest ? (test ?? testOf(model, owner, report)) : undefined,
    });
  }
  return { rules, levels };
}
