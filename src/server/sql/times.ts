// A reading of a clock is held as the epoch milliseconds at which a clock in UTC reads the same.
import type { TimeZone } from './time-zones.js';

const DAY = 86_400_000;
const ISO = /^(?<day>\d{4}-\d\d-\d\d)(?:[T ](?<clock>\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?<offset>Z|[+-]\d\d:?\d\d)?)?$/;
const EARLIEST = Date.parse('0001-01-01T00:00:00Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** Whether times are instants, which are the same everywhere, or readings of a zone's clocks. */
export type TimeScale = 'instant' | 'reading';

/** A day or a millisecond, as ISO texts: its start, and the start of the next. */
export interface TimeSpan {
  from: string;
  until: string;
}

/** When a zone's clocks read this. Like `Date`, it takes the first of two such times, and steps over a gap. */
function instantOf(reading: number, zone: TimeZone): number {
  const byEarlierOffset = reading - zone.offsetAt(reading - DAY);
  const byLaterOffset = reading - zone.offsetAt(reading + DAY);
  const readsSo = (instant: number) => instant + zone.offsetAt(instant) === reading;
  return [byEarlierOffset, byLaterOffset].find(readsSo) ?? byEarlierOffset;
}

const isoTextOf = (time: number) => new Date(Math.min(Math.max(time, EARLIEST), LATEST)).toISOString();

/** The day, or the millisecond, that an ISO date names, on a scale. Undefined for anything but a real ISO date. */
export function spanOf(value: unknown, zone: TimeZone, scale: TimeScale): TimeSpan | undefined {
  const parts = typeof value === 'string' ? ISO.exec(value.trim())?.groups : undefined;
  if (!parts) return undefined;
  const { day, clock, offset } = parts;
  const time = Date.parse(`${day}T${clock ?? '00:00'}${offset ?? 'Z'}`);
  // Date.parse takes 30 February for a day in March.
  if (isNaN(time) || !new Date(`${day}T00:00Z`).toISOString().startsWith(day)) return undefined;

  const givenScale: TimeScale = offset ? 'instant' : 'reading';
  function onScale(given: number): number {
    if (givenScale === scale) return given;
    return scale === 'instant' ? instantOf(given, zone) : given + zone.offsetAt(given);
  }
  const from = onScale(time);
  return { from: isoTextOf(from), until: isoTextOf(clock ? from + 1 : onScale(time + DAY)) };
}
