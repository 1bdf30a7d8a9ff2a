import { Recent } from './recent.js';

export interface TimeZone {
  /** What `Intl` knows it by. A fixed offset has none. */
  name?: string;
  /** How many milliseconds its clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number;
}

export const UTC: TimeZone = { name: 'UTC', offsetAt: () => 0 };

/** A browser names its zone so where the system gives it only an offset. Node 20's `Intl` takes no such name. */
const FIXED_ZONE = /^(?:GMT|UTC)?[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?$/;
const ENDING_OFFSET = /(?<sign>[+-])(?<hours>\d\d):?(?<minutes>\d\d)?(?::(?<seconds>\d\d))?$/;

/** The offset at the end of a text such as `GMT-03:00`, in milliseconds, or 0 if there is none. */
function offsetIn(text: string): number {
  const { sign, hours = 0, minutes = 0, seconds = 0 } = ENDING_OFFSET.exec(text)?.groups ?? {};
  const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '-' ? -size : size;
}

function ianaZone(name: string): TimeZone | undefined {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
    return { name: format.resolvedOptions().timeZone, offsetAt: (instant) => offsetIn(format.format(instant)) };
  } catch {
    return undefined;
  }
}

/** A format is slow to make, and the next query is likely to come from the same zone. */
let latest: { name: string; zone: TimeZone | undefined } | undefined;

/** The zone with this IANA name or fixed offset, if this Node knows it. */
export function timeZoneNamed(name: unknown): TimeZone | undefined {
  if (typeof name !== 'string') return undefined;
  if (FIXED_ZONE.test(name)) return { offsetAt: () => offsetIn(name) };
  if (latest?.name !== name) latest = { name, zone: ianaZone(name) };
  return latest.zone;
}

/** From this instant on, until the next change, a zone has this offset. */
export interface OffsetChange {
  from: number;
  offset: number;
}

const FIRST_KNOWN = Date.UTC(1900, 0);
const LAST_KNOWN = Date.UTC(2100, 0);
/** Five days. No zone has changed its clocks and changed them back sooner. */
const STEP = 432_000_000;

const knownChanges = new Recent<OffsetChange[]>({ maxAge: Infinity, maxEntries: 1000 });

/** The first whole second after `before`, and not after `after`, at which the offset is another. */
function changeBetween(zone: TimeZone, before: number, after: number): number {
  const offset = zone.offsetAt(before);
  while (after - before > 1000) {
    const middle = before + Math.floor((after - before) / 2000) * 1000;
    if (zone.offsetAt(middle) === offset) before = middle;
    else after = middle;
  }
  return after;
}

/** A zone's offsets from 1900 to 2100, in order. The first and the last hold beyond those years. */
export function offsetChangesOf(zone: TimeZone): readonly OffsetChange[] {
  const changes = [{ from: FIRST_KNOWN, offset: zone.offsetAt(FIRST_KNOWN) }];
  if (!zone.name || zone.name === 'UTC') return changes;
  const known = knownChanges.get(zone.name);
  if (known) return known;
  for (let time = FIRST_KNOWN + STEP; time < LAST_KNOWN; time += STEP) {
    const offset = zone.offsetAt(time);
    if (offset !== changes.at(-1)!.offset) changes.push({ from: changeBetween(zone, time - STEP, time), offset });
  }
  knownChanges.set(zone.name, changes);
  return changes;
}
