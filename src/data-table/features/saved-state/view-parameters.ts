// What a link says of a table's view: only how it differs from the view that the page starts with.
import { check, isRecord } from '../../model/check.js';
import { signature } from '../../model/tasks.js';
import type { Filter, Filters, FilterValue, SortEntry } from '../../model/types.js';
import type { Parameter } from './query-text.js';

/** The share of a table's state that a link holds. */
export interface LinkedView {
  sort: readonly SortEntry[];
  filters: Filters;
  filterValue: string;
  groupBy: readonly string[];
  pivotBy: readonly string[];
  page: number;
  pageSize: number;
}

/** The name of a parameter, after the table's key. A column's name comes last, so that it may hold anything. */
const NAME = /^(?:(sort|search|group|pivot|page|size)|(filter|is|in|min|max|above|below|match|more)\.([^]+))$/;
const SORT_ENTRY = /^([^]*?)(?::(asc|desc))?$/;

export const isViewParameter = (name: string): boolean => NAME.test(name);

/** Undefined where the text is not JSON. */
function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A number, `true`, `false` and `null` are themselves, and all else is text, which may be in quotes. */
function readScalar(text: string): FilterValue {
  const value = jsonOf(text);
  const isScalar = value === null || typeof value !== 'object';
  return isScalar && JSON.stringify(value) === text ? (value as FilterValue) : text;
}

function scalarText(value: FilterValue): string {
  return typeof value === 'string' && readScalar(value) === value ? value : JSON.stringify(value);
}

function filterParameters(column: string, filter: Filter = {}): Parameter[] {
  const { value, values = [], min, max, minExclusive, maxExclusive, matchMode, ...more } = filter;
  const parameters: Parameter[] = [];
  const add = (kind: string, text: string) => parameters.push({ name: `${kind}.${column}`, value: text });
  if (typeof value === 'string') add('filter', value);
  else if (value !== undefined) add('is', scalarText(value));
  for (const each of values) add('in', scalarText(each));
  if (min !== undefined) add(minExclusive ? 'above' : 'min', scalarText(min));
  if (max !== undefined) add(maxExclusive ? 'below' : 'max', scalarText(max));
  if (matchMode) add('match', matchMode);
  if (Object.keys(more).length) add('more', JSON.stringify(more));
  // It says that the page's own filter is off.
  if (!parameters.length) add('filter', '');
  return parameters;
}

/** The parameters that turn `initial` into `view`. */
export function writeView(view: LinkedView, initial: LinkedView): Parameter[] {
  const differing = (name: string, textsOf: (of: LinkedView) => readonly string[]): Parameter[] => {
    const texts = textsOf(view);
    if (signature(texts) === signature(textsOf(initial))) return [];
    return (texts.length ? texts : ['']).map((value) => ({ name, value }));
  };
  const filters = new Map(Object.entries(view.filters));
  const initialFilters = new Map(Object.entries(initial.filters));
  const filtered = [...new Set([...filters.keys(), ...initialFilters.keys()])].flatMap((column) => {
    const parameters = filterParameters(column, filters.get(column));
    return signature(parameters) === signature(filterParameters(column, initialFilters.get(column))) ? [] : parameters;
  });
  return [
    ...differing('sort', ({ sort }) => sort.map(({ column, direction }) => `${column}:${direction}`)),
    ...differing('search', ({ filterValue }) => [filterValue]),
    ...filtered,
    ...differing('group', ({ groupBy }) => groupBy),
    ...differing('pivot', ({ pivotBy }) => pivotBy),
    ...differing('page', ({ page }) => [String(page)]),
    ...differing('size', ({ pageSize }) => [String(pageSize)]),
  ];
}

function readMore(column: string, text: string): object {
  const more = jsonOf(text);
  check(isRecord(more), `more.${column} is not a JSON object`);
  return more;
}

function readFilter(column: string, texts: ReadonlyMap<string, string[]>): Filter {
  const last = (kind: string) => texts.get(`${kind}.${column}`)?.at(-1);
  const scalar = (text: string | undefined) => (text === undefined ? undefined : readScalar(text));
  const more = last('more');
  const parts = {
    value: last('filter') ?? scalar(last('is')),
    values: texts.get(`in.${column}`)?.map(readScalar),
    min: scalar(last('above') ?? last('min')),
    max: scalar(last('below') ?? last('max')),
    minExclusive: last('above') ? true : undefined,
    maxExclusive: last('below') ? true : undefined,
    matchMode: last('match'),
  };
  const given = Object.entries(parts).filter(([, part]) => part !== undefined && part !== '');
  return { ...(more && readMore(column, more)), ...Object.fromEntries(given) };
}

function readSortEntry(text: string): SortEntry {
  const [, column, direction = 'asc'] = SORT_ENTRY.exec(text)!;
  return { column, direction: direction as SortEntry['direction'] };
}

/** The view that some parameters make of `initial`. Throws an error that names the one that it cannot read. */
export function readView(parameters: readonly Parameter[], initial: LinkedView): LinkedView {
  const texts = new Map<string, string[]>();
  for (const { name, value } of parameters) {
    if (!texts.has(name)) texts.set(name, []);
    texts.get(name)!.push(value);
  }
  const list = (name: string) => texts.get(name)?.filter(Boolean);
  const count = (name: string) => {
    const text = list(name)?.at(-1);
    check(text === undefined || /^\d{1,15}$/.test(text), `${name} is "${text}", not a whole number`);
    return text === undefined ? undefined : Number(text);
  };
  const filters = new Map(Object.entries(initial.filters));
  for (const column of new Set([...texts.keys()].flatMap((name) => NAME.exec(name)?.[3] ?? []))) {
    const filter = readFilter(column, texts);
    if (Object.keys(filter).length) filters.set(column, filter);
    else filters.delete(column);
  }
  return {
    sort: list('sort')?.map(readSortEntry) ?? initial.sort,
    filters: Object.fromEntries(filters),
    filterValue: texts.get('search')?.at(-1) ?? initial.filterValue,
    groupBy: list('group') ?? initial.groupBy,
    pivotBy: list('pivot') ?? initial.pivotBy,
    page: count('page') ?? initial.page,
    pageSize: count('size') ?? initial.pageSize,
  };
}

/** Whether all that has happened between two views is more typing in one box, which deserves no step of history. */
export function isTypingOn(before: readonly Parameter[], after: readonly Parameter[]): boolean {
  const changed = after.filter(({ name, value }, i) => name !== before[i]?.name || value !== before[i].value);
  const isSameBox = before.length === after.length && after.every(({ name }, i) => name === before[i].name);
  return isSameBox && changed.length === 1 && /^(search$|(filter|min|max|above|below)\.)/.test(changed[0].name);
}
