import { check, isRecord } from '../../model/check.js';
import { activeFilter } from '../../model/filter/filter.js';
import { MATCH_MODES } from '../../model/filter/modes.js';
import type { Filter, Filters, FilterValue } from '../../model/types.js';
import { isoOf } from '../../model/values/dates.js';

const SHAPE = 'filters is an object of {value, values: [], min, max}';
const PARTS = ['value', 'values', 'min', 'max', 'minExclusive', 'maxExclusive', 'matchMode'];

/** Filters are shown and compared as text, which JSON such as `{"toString": 1}` cannot be made into. */
function hasText(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(hasText);
  return !isRecord(value) || typeof value.toString === 'function';
}

function readValue(value: unknown): FilterValue {
  check(hasText(value), SHAPE);
  if (value instanceof Date) return isNaN(value.getTime()) ? null : isoOf(value.getTime());
  return typeof value === 'bigint' ? String(value) : ((value as FilterValue) ?? null);
}

function readFilter(given: unknown): Filter {
  check(isRecord(given) && Array.isArray(given.values ?? []), SHAPE);
  const parts = Object.entries(given).filter(([part, value]) =>
    part === 'matchMode' ? value : value != null && value !== '',
  );
  const mode = given.matchMode;
  const isKnown = !mode || MATCH_MODES.some((known) => known === mode);
  check(isKnown, `the matchMode ${JSON.stringify(mode)} is not one of ${MATCH_MODES.join(', ')}`);
  return Object.fromEntries(
    parts.map(([part, value]) => [part, part === 'values' ? (value as unknown[]).map(readValue) : readValue(value)]),
  );
}

/** A checked copy of some filters, with Dates as ISO strings, and without those that filter nothing. */
export function readFilters(given: unknown): Filters {
  check(isRecord(given), SHAPE);
  const entries = Object.entries(given).map(([name, entry]) => [name, readFilter(entry ?? {})] as const);
  return Object.fromEntries(entries.filter(([, filter]) => activeFilter(filter)));
}

/** A message for each filter that has only parts which mean nothing. An app may keep its own beside the known ones. */
export function idleFilters(given: object): string[] {
  return Object.entries(given).flatMap(([name, entry]) => {
    const parts = Object.keys(entry ?? {});
    if (!parts.length || parts.some((part) => PARTS.includes(part))) return [];
    return `the filter of "${name}" has "${parts[0]}", which is ignored. Give it value, values, min or max.`;
  });
}
