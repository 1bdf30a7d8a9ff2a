import { Refusal, type Exchange } from '../http/exchange.js';
import { readJson } from '../http/read-json.js';
import { conditionsOf, listedColumn, type Condition } from './conditions.js';
import { listOf, objectOf, quote, refuse, wholeNumberOf } from './members.js';
import type { Ordering, Settings } from './settings.js';
import { timeZoneNamed, type TimeZone } from './time-zones.js';

const MAX_BYTES = 1_048_576;
const MAX_SORT = 32;
/** What a browser calls its zone when it cannot tell. */
const UNKNOWN_ZONE = 'Etc/Unknown';
const IANA_AREA = /^(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)\//;

/** A query from the wire that names only listed columns, and is within every limit. */
export interface CheckedQuery {
  offset: number;
  limit: number;
  sort: readonly Ordering[];
  conditions: readonly Condition[];
  timeZone: TimeZone;
}

function orderingOf(given: unknown, settings: Settings): Ordering {
  const entry = objectOf(given, 'An entry of sort');
  const column = listedColumn(entry.field ?? entry.column, 'the sort', settings);
  if (column.sortable === false) refuse(`Column ${quote(column.field)} cannot be sorted. Sort by another.`);
  const direction = entry.direction ?? 'asc';
  if (direction !== 'asc' && direction !== 'desc') {
    refuse(`The direction of the sort by ${quote(column.field)} is ${quote(direction)}. Use asc or desc.`);
  }
  return { column, descending: direction === 'desc' };
}

function timeZoneOf(name: unknown, settings: Settings): TimeZone {
  if ((name ?? UNKNOWN_ZONE) === UNKNOWN_ZONE) return settings.timeZone;
  const zone = timeZoneNamed(name);
  if (zone) return zone;
  if (typeof name !== 'string' || !IANA_AREA.test(name)) {
    refuse(`timeZone is ${quote(name)}. Send an IANA name, such as Europe/Berlin, or an offset, such as -03:00.`);
  }
  // A browser may know a newer zone than Node does. Only a filter that depends on it has to fail.
  return { offsetAt: () => refuse(`The server does not know the time zone ${quote(name)}. Update its Node.js.`) };
}

/** Reads the request's query, or throws a `Refusal` that names what is wrong with it. */
export async function readQuery(exchange: Exchange, settings: Settings): Promise<CheckedQuery> {
  const body = await readJson(exchange, MAX_BYTES).catch((error: unknown) => {
    // Every limit on a query gives the same status.
    throw error instanceof Refusal && error.status === 413 ? new Refusal(400, error.message) : error;
  });
  const query = objectOf(body, 'The query');
  const sort = listOf(query.sort, 'sort', MAX_SORT).map((entry) => orderingOf(entry, settings));
  return {
    offset: wholeNumberOf(query.offset ?? 0, 'offset', Number.MAX_SAFE_INTEGER),
    limit: wholeNumberOf(query.limit ?? Math.min(100, settings.maxRows), 'limit', settings.maxRows),
    sort: sort.length ? sort : settings.defaultSort,
    conditions: conditionsOf(query, settings),
    timeZone: timeZoneOf(query.timeZone, settings),
  };
}
