import type { Ordering, Settings } from '../settings.js';
import { timeZoneNamed, type TimeZone } from '../time-zones.js';
import { conditionsOf, listedColumn, type Condition } from './conditions.js';
import { listOf, objectOf, quote, refuse, type Members } from './members.js';
import { groupPathOf, type Group } from './read-groups.js';

const MAX_SORT = 32;
/** What a browser calls its zone when it cannot tell. */
const UNKNOWN_ZONE = 'Etc/Unknown';
const IANA_AREA = /^(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)\//;

/** Which rows a query is about, and their order. */
export interface CheckedView {
  sort: readonly Ordering[];
  conditions: readonly Condition[];
  within: readonly Group[];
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

export function readView(query: Members, settings: Settings): CheckedView {
  const sort = listOf(query.sort, 'sort', MAX_SORT).map((entry) => orderingOf(entry, settings));
  return {
    sort: sort.length ? sort : settings.defaultSort,
    conditions: conditionsOf(query, settings),
    within: groupPathOf(query.within, settings),
    timeZone: timeZoneOf(query.timeZone, settings),
  };
}
