// A reading of a clock is held as the epoch milliseconds at which a clock in UTC reads the same.

const DAY = 86_400_000;
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/;
const [EARLIEST, LATEST] = ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(Date.parse);

let lastZone: { name: string; format: Intl.DateTimeFormat } | undefined;

function formatFor(name: string): Intl.DateTimeFormat {
  if (lastZone?.name !== name) {
    lastZone = { name, format: new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' }) };
  }
  return lastZone.format;
}

export function isTimeZone(name: unknown): name is string {
  try {
    return typeof name === 'string' && !!formatFor(name);
  } catch {
    return false;
  }
}

/** How far a zone's clocks are ahead of UTC at an instant. */
function offsetAt(instant: number, zone: string): number {
  const offset = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(formatFor(zone).format(instant));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = offset ?? [];
  return (sign === '-' ? -1000 : 1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** When a zone's clocks read this. Like `Date`, it takes the first of two such times, and steps over a gap. */
function instantOf(reading: number, zone: string): number {
  const [before, after] = [-DAY, DAY].map((shift) => reading - offsetAt(reading + shift, zone));
  return [before, after].find((instant) => instant + offsetAt(instant, zone) === reading) ?? before;
}

const parameter = (time: number) => new Date(Math.min(Math.max(time, EARLIEST), LATEST)).toISOString();

/**
 * The day, or the millisecond, that an ISO date names: its start, and the start of the next. They are instants if
 * `absolute`, and otherwise readings of the zone's clocks. Undefined for anything but a real ISO date.
 */
export function spanOf(value: unknown, zone: string, absolute: boolean): [from: string, until: string] | undefined {
  const [, day, clock, offset] = (typeof value === 'string' && ISO.exec(value.trim())) || [];
  const time = Date.parse(`${day}T${clock ?? '00:00'}${offset ?? 'Z'}`);
  // Date.parse takes 30 February for a day in March.
  if (isNaN(time) || !new Date(`${day}T00:00Z`).toISOString().startsWith(day!)) return undefined;
  const convert = (given: number) => {
    if (absolute) return offset ? given : instantOf(given, zone);
    return offset ? given + offsetAt(given, zone) : given;
  };
  const from = convert(time);
  return [parameter(from), parameter(clock ? from + 1 : convert(time + DAY))];
}
