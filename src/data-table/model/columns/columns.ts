import { oneOf } from '../../../core/choice.js';
import { fillBindings, parseBindings, readPath, textOf, type Segment } from '../../../core/path.js';
import { VALUE_MODES } from '../filter/modes.js';
import { labelReader } from '../values/edit-options.js';
import { formatOf } from '../values/format.js';
import { createKey, guard, readerOf, type Format, type Key } from '../values/keys.js';
import type { Store } from '../rows/store.js';
import { ready, signature, type Task } from '../tasks.js';
import type { Accessor, Alignment, ColumnModel, FilterType, MatchMode, Report } from '../types.js';
import { inferType } from '../values/infer-type.js';
import { isPlaceholder } from '../values/values.js';
import { DECIMAL_MARKS } from '../values/written-number.js';
import { findDateOrder, findNotation } from './surveys.js';

/** A column as the app declared it, with a name that no other has. */
export interface DeclaredColumn {
  name: string;
  model: ColumnModel;
  template?: HTMLTemplateElement;
  /** The text of its template, bindings included. */
  templateText?: string;
}

/** A column with its defaults filled in and its types known. */
export interface Column extends DeclaredColumn {
  header: string;
  /** The column's name as messages give it. */
  owner: string;
  /** The value of its cells. Its `text` is formatted. */
  key: Key;
  /** Whether the cells have text to search and export; a column of buttons has none. */
  hasText: boolean;
  /** Equal for columns that filter alike. */
  filterId: string;
  /** Formats a value that has no row, such as a total. */
  format(value: unknown): string;
  /** As the app declared it. The arrangement knows where the user has pinned it since. */
  pinned?: 'start' | 'end';
  align?: Alignment;
  sortable: boolean;
  sortKey: Key;
  /** Undefined where the column has no filter control. */
  filterType?: FilterType;
  matchMode?: MatchMode;
  filterKeys: Key[];
}

export interface Surroundings {
  store: Store;
  lang: string;
  report: Report;
  /** Set where the store is only a sample of a server's rows. */
  isRemote?: boolean;
}

/** `firstName` gives `First Name`, and `first_name` `First name`. Text with spaces of its own is kept. */
export function headerFrom(field: string): string {
  const words = field.includes(' ') ? field : field.replace(/[_.]+|(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return words.replace(/./, (letter) => letter.toUpperCase());
}

/** A key whose type is the declared one, or else that of its values. */
export function* typedKey(
  source: Key['source'],
  { type: declared, dateOrder, decimalMark, epoch, format }: ColumnModel,
  owner: string,
  { store, lang, report, isRemote = false }: Surroundings,
): Task<Key> {
  const composed = Array.isArray(source);
  const read = composed
    ? (row: object) => fillBindings(source, (path) => readPath(row, path))
    : readerOf(source, `a function of ${owner}`, report);
  if (composed) return createKey(source, read, 'text', {}, owner, report);
  const sample = yield* store.sample(source, (row) => {
    const value = read(row);
    return isPlaceholder(value) ? undefined : value;
  });
  const type = declared ?? (epoch ? 'date' : inferType(sample, { dateOrder, plainOnly: isRemote }));
  const hints = { declared: decimalMark, lang, isFromProgram: isRemote || !!declared || !!format };
  const values = { store, read, sample };
  const notation = type === 'number' ? yield* findNotation(values, hints) : undefined;
  const foundOrder = type === 'date' && !dateOrder ? yield* findDateOrder(values) : undefined;
  const key = createKey(source, read, type, { dateOrder, foundOrder, epoch, notation }, owner, report);
  // Ambiguous dates are reported now, not at the first sort.
  if (key.type === 'date') sample.forEach(key.toNumber);
  return key;
}

function filterSources({ filterBy }: ColumnModel, { rows }: Store): (Accessor | Segment[])[] {
  if (typeof filterBy !== 'string') return filterBy ? [filterBy].flat() : [];
  if (filterBy.includes('{')) return [parseBindings(filterBy)];
  // Like any path, it is first tried as one key.
  if (rows[0] && filterBy in rows[0]) return [filterBy];
  return filterBy.split(',').flatMap((path) => path.trim() || []);
}

/** The text that a column with no field composes in its template; undefined if that binds nothing. */
export function composedParts({ model, templateText = '' }: DeclaredColumn): Segment[] | undefined {
  const segments = model.field ? [] : parseBindings(templateText.trim().replace(/\s+/g, ' '));
  return segments.some((segment) => 'field' in segment) ? segments : undefined;
}

interface Showing {
  format: Format;
  formatter: ColumnModel['formatter'];
  segments: Segment[];
  labelOf: ReturnType<typeof labelReader>;
}

/** A key with the text that its cells show. Made beside a store, these functions would keep all its rows alive. */
function shownKey(plain: Key, { format, formatter, segments, labelOf }: Showing, owner: string, report: Report): Key {
  const { read } = plain;
  if (formatter) {
    const custom = guard(formatter, `the formatter of ${owner}`, report, (value) => format(value));
    return { ...plain, text: (row) => textOf(custom(read(row), row)) };
  }
  if (segments.length) return { ...plain, text: (row) => fillBindings(segments, (path) => readPath(row, path)) };
  if (labelOf) return { ...plain, text: (row) => labelOf(read(row), row) ?? format(read(row)) };
  return { ...plain, text: (row) => format(read(row)), format };
}

export function* resolveColumn(declared: DeclaredColumn, surroundings: Surroundings): Task<Column> {
  const { name, model } = declared;
  const { field, formatter } = model;
  const { store, lang, report } = surroundings;
  const owner = `column "${name}"`;
  const option = <T extends string>(value: T | undefined, what: string, ...allowed: T[]) =>
    oneOf(report, `${owner}: ${what}`, value, [undefined, ...allowed]);
  const type = option(model.type, 'type', 'text', 'number', 'date', 'boolean');
  const pinned = option(model.pinned, 'pinned', 'start', 'end');
  const dateOrder = option(model.dateOrder, 'date-order', 'dmy', 'mdy');
  const decimalMark = option(model.decimalMark, 'decimal-mark', ...DECIMAL_MARKS);
  const epoch = option(model.epoch, 'epoch', 's', 'ms');
  const reading = { dateOrder, decimalMark, epoch, format: model.format };

  // A total is not in any row, so its type cannot be inferred.
  const implied = field?.startsWith('$group.') ? 'number' : undefined;
  const plain = yield* typedKey(field, { ...reading, type: type ?? implied }, owner, surroundings);
  const format = formatOf(plain, model.format, lang, owner, report);
  const segments = composedParts(declared) ?? [];
  const isComposed = segments.length > 0;
  const labelOf = labelReader(model, owner, report);
  const key = shownKey(plain, { format, formatter, segments, labelOf }, owner, report);

  /** The declared type is that of the field. Another path has its own, unless there is no field. */
  function keyFor(source: Key['source']): Task<Key> {
    if (source === field) return ready(key);
    return typedKey(source, field ? { dateOrder, decimalMark } : { ...reading, type }, owner, surroundings);
  }
  const filterKeys: Key[] = [];
  for (const source of filterSources(model, store)) filterKeys.push(yield* keyFor(source));
  if (!filterKeys.length) filterKeys.push(isComposed && !formatter ? yield* keyFor(segments) : key);
  const filterType = option(model.filterType, 'filter-type', 'text', 'range', 'select', 'checkboxes');
  const givenMode = option(model.filterMatchMode, 'filter-match-mode', ...VALUE_MODES);
  // A list shows its `value` as the one choice that is picked.
  const matchMode = givenMode ?? (filterType === 'select' ? 'exact' : undefined);

  return {
    ...declared,
    owner,
    header: model.headerText ?? headerFrom(field ?? model.name ?? ''),
    key,
    pinned,
    align: option(model.align, 'align', 'start', 'center', 'end') ?? (labelOf && 'start'),
    hasText: !!(field || formatter || isComposed),
    format,
    sortable: !!(model.sortable || model.sortBy || model.sortFunction),
    sortKey: yield* keyFor(model.sortBy || field || (isComposed && !model.sortFunction ? segments : field)),
    filterType: filterType ?? (model.filterable || model.filterBy ? 'text' : undefined),
    matchMode,
    filterKeys,
    filterId: signature(
      key.id,
      filterKeys.map(({ id }) => id),
      matchMode,
      model.filterFunction,
      model.format,
      formatter,
      model.editOptions,
      segments,
      lang,
    ),
  };
}
