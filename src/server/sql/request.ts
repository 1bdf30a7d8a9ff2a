// Checks a query from the wire. Nothing that leaves here names a column outside the allow-list.
import type { FilterValue, MatchMode } from '../../data-table/model/types.js';
import { Refusal, type Exchange } from '../http/exchange.js';
import { readJson } from '../http/read-json.js';
import type { Column, Ordering, Settings } from './options.js';
import { isTimeZone } from './times.js';

const MAX_BYTES = 1_048_576;
const MAX_TEXT = 1000;
const MAX_SORT = 32;
/** Each part nests the statement one level deeper. */
const MAX_PARTS = 32;
const MAX_VALUES = 50_000;
/** Bounds the size of a statement, and the work for each row. */
const MAX_COMPARISONS = 500;
const MODES: readonly MatchMode[] = ['contains', 'startsWith', 'endsWith', 'exact'];

/** What a filter looks at: one column, or text composed of columns and literal pieces. */
export type Target = Column | (Column | string)[];

/** A filter that is in force. It has `values`, or else any of `value`, `min` and `max`. None of those is blank. */
export interface Condition {
  /** The filter's name in messages. */
  owner: string;
  targets: Target[];
  mode: MatchMode;
  value?: FilterValue;
  /** Null selects blanks. */
  values?: FilterValue[];
  min?: FilterValue;
  max?: FilterValue;
}

export interface CheckedQuery {
  offset: number;
  limit: number;
  sort: readonly Ordering[];
  /** The filters, then the search. */
  conditions: Condition[];
  timeZone: string;
}

/** A client's value in a message, cut short. */
export function quote(value: unknown): string {
  if (value && typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value ?? 'missing');
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

export function refuse(problem: string): never {
  throw new Refusal(400, problem);
}

function objectOf(given: unknown, what: string): Record<string, unknown> {
  const isObject = given && typeof given === 'object' && !Array.isArray(given);
  return isObject ? (given as Record<string, unknown>) : refuse(`${what} is ${quote(given)}. Send an object.`);
}

function listOf(given: unknown, what: string, most: number): unknown[] {
  const list = given ?? [];
  if (!Array.isArray(list)) refuse(`${what} is ${quote(list)}. Send a list.`);
  return list.length > most ? refuse(`${what} has ${list.length} entries. Send at most ${most}.`) : list;
}

function wholeNumberOf(given: unknown, what: string, most: number): number {
  const fits = typeof given === 'number' && Number.isInteger(given) && given >= 0 && given <= most;
  return fits ? given : refuse(`${what} is ${quote(given)}. Send a whole number from 0 to ${most}.`);
}

function textOf(given: unknown, what: string): string {
  if (typeof given !== 'string') refuse(`${what} is ${quote(given)}. Send text.`);
  if (given.length > MAX_TEXT) refuse(`${what} has ${given.length} characters. Send at most ${MAX_TEXT}.`);
  return given.includes('\0') ? refuse(`${what} has a NUL character, which SQL text cannot hold. Remove it.`) : given;
}

/** Undefined for a blank. */
function valueOf(given: unknown, what: string): FilterValue | undefined {
  if (typeof given === 'boolean' || Number.isFinite(given)) return given as boolean | number;
  return textOf(given ?? '', what).trim() ? (given as string) : undefined;
}

function columnOf(field: unknown, what: string, { columns }: Settings): Column {
  return (
    columns.get(textOf(field, `A field of ${what}`)) ??
    refuse(`Unknown column ${quote(field)} in ${what}. Use a column that the server lists, or add it to its columns.`)
  );
}

function orderingOf(given: unknown, settings: Settings): Ordering {
  const entry = objectOf(given, 'An entry of sort');
  const column = columnOf(entry.field ?? entry.column, 'the sort', settings);
  if (column.sortable === false) refuse(`Column ${quote(column.field)} cannot be sorted. Sort by another.`);
  const direction = entry.direction ?? 'asc';
  if (direction !== 'asc' && direction !== 'desc') {
    refuse(`The direction of the sort by ${quote(column.field)} is ${quote(direction)}. Use asc or desc.`);
  }
  return { column, descending: direction === 'desc' };
}

function targetsOf(name: string, { fields, parts }: Record<string, unknown>, settings: Settings): Target[] {
  const owner = `filter ${quote(name)}`;
  const filterable = (field: unknown) => {
    const column = columnOf(field, owner, settings);
    return column.filterable === false ? refuse(`Column ${quote(field)} cannot be filtered. Filter another.`) : column;
  };
  const list = parts
    ? listOf(parts, `"parts" of ${owner}`, MAX_PARTS)
    : listOf(fields ?? [name], `"fields" of ${owner}`, MAX_COMPARISONS);
  if (!list.length) refuse(`The ${owner} names no field. Give it fields or parts.`);
  if (!parts) return list.map(filterable);
  const pieces = list.map((part) => objectOf(part, `A part of ${owner}`));
  return [pieces.map((part) => ('field' in part ? filterable(part.field) : textOf(part.text, `A part of ${owner}`)))];
}

function conditionsOf(name: string, given: unknown, settings: Settings): Condition[] {
  const owner = `filter ${quote(name)}`;
  const filter = objectOf(given, `The ${owner}`);
  const targets = targetsOf(name, filter, settings);
  const values = listOf(filter.values, `"values" of ${owner}`, MAX_VALUES);
  const mode = (filter.matchMode ?? (values.length ? 'exact' : 'contains')) as MatchMode;
  if (!MODES.includes(mode)) refuse(`The matchMode of ${owner} is ${quote(mode)}. Use ${MODES.join(', ')}.`);
  if (values.length) {
    return [{ owner, targets, mode, values: values.map((value) => valueOf(value, `A value of ${owner}`) ?? null) }];
  }
  const [value, min, max] = ['value', 'min', 'max'].map((part) => valueOf(filter[part], `The ${part} of ${owner}`));
  return (value ?? min ?? max) === undefined ? [] : [{ owner, targets, mode, value, min, max }];
}

function searchOf({ filterValue, searchFields }: Record<string, unknown>, settings: Settings): Condition[] {
  const value = valueOf(filterValue, 'The search text (filterValue)');
  if (value === undefined) return [];
  const fields = listOf(searchFields ?? [...settings.columns.keys()], 'searchFields', MAX_COMPARISONS);
  const targets = fields
    .map((field) => columnOf(field, 'the search', settings))
    .filter((column) => column.searchable !== false && column.filterable !== false);
  return [{ owner: 'the search', targets, mode: 'contains', value }];
}

function checkSize(conditions: readonly Condition[]): void {
  let comparisons = 0;
  let valueCount = 0;
  for (const { owner, targets, mode, values = [] } of conditions) {
    comparisons += targets.flat().length * (mode === 'exact' ? 1 : values.length || 1);
    valueCount += targets.length * values.length;
    if (comparisons > MAX_COMPARISONS) {
      refuse(`With ${owner}, a row needs over ${MAX_COMPARISONS} comparisons. Use fewer fields or values.`);
    }
    if (valueCount > MAX_VALUES) refuse(`With ${owner}, the filters have over ${MAX_VALUES} values. Use fewer.`);
  }
}

/** Reads the request's query, or throws a `Refusal` that names what is wrong with it. */
export async function readQuery(exchange: Exchange, settings: Settings): Promise<CheckedQuery> {
  const body = await readJson(exchange, MAX_BYTES).catch((error: unknown) => {
    // Every limit on a query gives the same status.
    throw error instanceof Refusal && error.status === 413 ? new Refusal(400, error.message) : error;
  });
  const query = objectOf(body, 'The query');
  const offset = wholeNumberOf(query.offset ?? 0, 'offset', Number.MAX_SAFE_INTEGER);
  const limit = wholeNumberOf(query.limit ?? Math.min(100, settings.maxRows), 'limit', settings.maxRows);
  const sort = listOf(query.sort, 'sort', MAX_SORT).map((entry) => orderingOf(entry, settings));
  const filters = Object.entries(objectOf(query.filters ?? {}, 'filters'));
  const conditions = filters.flatMap(([name, filter]) => conditionsOf(name, filter, settings));
  conditions.push(...searchOf(query, settings));
  checkSize(conditions);
  const timeZone = query.timeZone ?? settings.timeZone;
  if (!isTimeZone(timeZone)) refuse(`timeZone is ${quote(timeZone)}. Send an IANA name, such as Europe/Berlin.`);
  return { offset, limit, sort: sort.length ? sort : settings.defaultSort, conditions, timeZone };
}
