// Checks a query's filters and its search. Nothing that leaves here names a column outside the allow-list.
import type { FilterValue, TextMatchMode } from '../../../data-table/model/types.js';
import type { RangeEnd } from '../dialects/dialect.js';
import { VALUE_KINDS } from '../filters/value-kinds.js';
import { filterValueOf, listOf, objectOf, quote, refuse, textOf, type Members } from './members.js';
import type { ListedColumn, Settings } from '../settings.js';

/** Each part nests the statement one level deeper. */
const MAX_PARTS = 32;
export const MAX_VALUES = 50_000;
/** Bounds the size of a statement, and the work for each row. */
const MAX_COMPARISONS = 500;

/** What each `matchMode` looks for, and whether a row stays for lacking it. */
const MODES = new Map<unknown, { sought: TextMatchMode | 'blank'; isNegated: boolean }>([
  ['contains', { sought: 'contains', isNegated: false }],
  ['startsWith', { sought: 'startsWith', isNegated: false }],
  ['endsWith', { sought: 'endsWith', isNegated: false }],
  ['exact', { sought: 'exact', isNegated: false }],
  ['notContains', { sought: 'contains', isNegated: true }],
  ['notExact', { sought: 'exact', isNegated: true }],
  ['blank', { sought: 'blank', isNegated: false }],
  ['notBlank', { sought: 'blank', isNegated: true }],
]);

/** What a filter looks at: one column, or text composed of columns and literal pieces. */
export type Target = ListedColumn | (ListedColumn | string)[];

/** What is asked of a row. Null among `values` selects blanks; no other value is blank. */
export type Question =
  | { kind: 'text'; text: string; mode: TextMatchMode }
  | { kind: 'values'; values: FilterValue[]; mode: TextMatchMode }
  | { kind: 'range'; ends: RangeEnd[] }
  | { kind: 'blank' };

/** One thing that every row of the view meets. */
export type Condition = Question & {
  /** Its filter's name in messages. */
  owner: string;
  targets: Target[];
  isNegated: boolean;
};

/** `where` names the part of the query in messages. */
export function listedColumn(field: unknown, where: string, { columns }: Settings): ListedColumn {
  return (
    columns.get(textOf(field, `A field of ${where}`)) ??
    refuse(`Unknown column ${quote(field)} in ${where}. Use a column that the server lists, or add it to its columns.`)
  );
}

export function filterableColumn(field: unknown, where: string, settings: Settings): ListedColumn {
  const column = listedColumn(field, where, settings);
  return column.filterable === false ? refuse(`Column ${quote(field)} cannot be filtered. Filter another.`) : column;
}

/** What the `fields` or the `parts` of a filter, or the like, name. */
export function targetsOf(
  { fields, parts }: Members,
  owner: string,
  settings: Settings,
  findColumn = filterableColumn,
): Target[] {
  const columnOf = (field: unknown) => findColumn(field, owner, settings);
  function pieceOf(given: unknown): ListedColumn | string {
    const part = objectOf(given, `A part of ${owner}`);
    return 'field' in part ? columnOf(part.field) : textOf(part.text, `A part of ${owner}`);
  }
  const list = parts
    ? listOf(parts, `"parts" of ${owner}`, MAX_PARTS)
    : listOf(fields, `"fields" of ${owner}`, MAX_COMPARISONS);
  if (!list.length) refuse(`The ${owner} names no field. Give it fields or parts.`);
  return parts ? [list.map(pieceOf)] : list.map(columnOf);
}

function rangeEndsOf(filter: Members, targets: readonly Target[], owner: string): RangeEnd[] {
  const kinds = targets.flatMap((target) => (Array.isArray(target) ? [] : (VALUE_KINDS[target.type] ?? [])));
  return (['min', 'max'] as const).flatMap((side) => {
    const value = filterValueOf(filter[side], `The ${side} of ${owner}`);
    if (value === null) return [];
    const unmet = kinds.find((kind) => !kind.fits(value));
    return unmet ? refuse(`The ${side} of ${owner} is ${quote(value)}. Send ${unmet.expected}.`) : { side, value };
  });
}

function filterConditions(name: string, given: unknown, settings: Settings): Condition[] {
  const owner = `filter ${quote(name)}`;
  const filter = objectOf(given, `The ${owner}`);
  const targets = targetsOf({ parts: filter.parts, fields: filter.fields ?? [name] }, owner, settings);
  const givenValues = listOf(filter.values, `"values" of ${owner}`, MAX_VALUES);
  const matchMode = filter.matchMode ?? (givenValues.length ? 'exact' : 'contains');
  const { sought, isNegated } =
    MODES.get(matchMode) ??
    refuse(`The matchMode of ${owner} is ${quote(matchMode)}. Use ${[...MODES.keys()].join(', ')}.`);

  if (sought === 'blank') return [{ owner, targets, isNegated, kind: 'blank' }];
  if (givenValues.length) {
    const values = givenValues.map((value) => filterValueOf(value, `A value of ${owner}`));
    return [{ owner, targets, isNegated, kind: 'values', values, mode: sought }];
  }
  const conditions: Condition[] = [];
  const value = filterValueOf(filter.value, `The value of ${owner}`);
  if (value !== null) conditions.push({ owner, targets, isNegated, kind: 'text', text: String(value), mode: sought });
  const ends = rangeEndsOf(filter, targets, owner);
  if (ends.length) conditions.push({ owner, targets, isNegated: false, kind: 'range', ends });
  return conditions;
}

function searchConditions({ filterValue, searchFields }: Members, settings: Settings): Condition[] {
  const value = filterValueOf(filterValue, 'The search text (filterValue)');
  if (value === null) return [];
  const fields = listOf(searchFields ?? [...settings.columns.keys()], 'searchFields', MAX_COMPARISONS);
  const targets = fields
    .map((field) => listedColumn(field, 'the search', settings))
    .filter((column) => column.searchable !== false && column.filterable !== false);
  return [{ owner: 'the search', targets, isNegated: false, kind: 'text', text: String(value), mode: 'contains' }];
}

/** Takes the conditions of each filter, which count as one. */
function checkSize(filters: readonly Condition[][]): void {
  let comparisons = 0;
  let valueCount = 0;
  for (const [condition] of filters.filter((conditions) => conditions.length)) {
    const { owner, targets } = condition;
    const isOneByOne = condition.kind === 'values' && condition.mode !== 'exact';
    comparisons += targets.flat().length * (isOneByOne ? condition.values.length : 1);
    if (condition.kind === 'values') valueCount += targets.length * condition.values.length;
    if (comparisons > MAX_COMPARISONS) {
      refuse(`With ${owner}, a row needs over ${MAX_COMPARISONS} comparisons. Use fewer fields or values.`);
    }
    if (valueCount > MAX_VALUES) refuse(`With ${owner}, the filters have over ${MAX_VALUES} values. Use fewer.`);
  }
}

/** The conditions of a query's filters, and then of its search. */
export function conditionsOf(query: Members, settings: Settings): Condition[] {
  const entries = Object.entries(objectOf(query.filters ?? {}, 'filters'));
  const filters = entries.map(([name, filter]) => filterConditions(name, filter, settings));
  filters.push(searchConditions(query, settings));
  checkSize(filters);
  return filters.flat();
}
