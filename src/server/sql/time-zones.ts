export interface TimeZone {
  /** How many milliseconds its clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number;
}

export const UTC: TimeZone = { offsetAt: () => 0 };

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
    return { offsetAt: (instant) => offsetIn(format.format(instant)) };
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
