// A workbook stores dates, times and codes such as 00501 as numbers. Only a cell's format tells them apart.

const SECONDS_IN_DAY = 86_400;
const LAST_DAY = Date.UTC(9999, 11, 31, 23, 59, 59, 999);

/** Gives the value of a cell that holds a number. */
export type NumberReader = (number: number) => number | string;

/** A format of the same kind as one that a workbook names only by its number. East Asian and Thai ones are among them. */
export function builtInFormat(id: number): string {
  const isIn = (from: number, to: number) => id >= from && id <= to;
  if (id === 22 || id === 77) return 'yyyy-mm-dd hh:mm';
  if (id === 46 || id === 79) return '[h]:mm:ss';
  if (isIn(18, 21) || isIn(32, 35) || isIn(45, 47) || isIn(75, 76) || isIn(78, 80)) return 'hh:mm:ss';
  return isIn(14, 17) || isIn(27, 36) || isIn(50, 58) || isIn(71, 81) ? 'yyyy-mm-dd' : 'General';
}

const twoDigits = (number: number) => `${Math.floor(number)}`.padStart(2, '0');

/** Hours go on past 24, as they do in a duration. */
function clockText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * SECONDS_IN_DAY * 1000);
  const pastTheHour = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23).replace('.000', '');
  return `${days < 0 ? '-' : ''}${twoDigits(milliseconds / 3_600_000)}:${pastTheHour}`;
}

/** A workbook's dates have no zone, so the text has none, and the table reads it on the user's own clock. */
function dateText(serial: number, is1904: boolean, hasClock: boolean): string | number {
  // The 1900 system counts a 29 February that never was, so the days before it are one out.
  const dayZero = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial >= 1 && serial < 60 ? 31 : 30);
  const time = dayZero + Math.round(serial * SECONDS_IN_DAY * 1000);
  const date = new Date(time);
  if (!(time <= LAST_DAY && date.getUTCFullYear() > 0)) return serial;
  const text = date
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');
  return hasClock ? text : text.replace(' 00:00:00', '');
}

/** Writes a whole number into a mask such as `00000` or `000-00-0000`. */
function maskedText(number: number, mask: string): string | number {
  if (!Number.isSafeInteger(number) || number < 0) return number;
  const digits = [...`${number}`];
  const filled = [...mask].reverse().map((sign) => (sign === '0' ? (digits.pop() ?? '0') : sign));
  return digits.join('') + filled.reverse().join('');
}

/** A spreadsheet works to 15 digits, and shows the 0.30000000000000004 that it stores as 0.3. */
function plainNumber(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(15));
}

export function numberReader(format: string, is1904: boolean): NumberReader {
  const mask = format.replace(/[\\"]/g, '');
  if (/^0[0 -]*0$/.test(mask)) return (number) => maskedText(number, mask);
  // Literal text, padding, colours and locales say nothing of the kind.
  const [code] = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm|e[+-]/gi, '').split(';');
  if (/[#?]|^[^s]*0/i.test(code) || !/[ymdhs]/i.test(code)) return plainNumber;
  if (code.includes('[')) return (days) => (Math.abs(days) < 1e7 ? clockText(days) : days);
  const hasClock = /[hs]/i.test(code);
  const isClockAlone = hasClock && !/[yd]/i.test(code);
  return (serial) =>
    isClockAlone && serial >= 0 && serial < 1 ? clockText(serial) : dateText(serial, is1904, hasClock);
}

export const generalReader: NumberReader = plainNumber;
