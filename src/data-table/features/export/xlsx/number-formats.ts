// Excel's codes for the ways in which a column shows numbers. Excel writes the marks as its own language does.
import { digitsIn, type WrittenForm } from '../../../model/values/notation.js';
import { GENERAL } from './cell-styles.js';

/** From here up, Excel's general format turns to an exponent. */
const GENERAL_LIMIT = 1e11;
const DIGIT_PARTS = /^(integer|group|decimal|fraction|exponent.*|compact)$/;

/** Text that a code shows as it is. */
export function literal(text: string): string {
  const shown = text.replace(/[\p{Cf}"]/gu, '').replace(/\s/g, ' ');
  return /^[ ():-]*$/.test(shown) ? shown : `"${shown}"`;
}

export const generalCode = (number: number): string =>
  Math.abs(number) >= GENERAL_LIMIT && Number.isSafeInteger(number) ? '0' : GENERAL;

/** The code with which a format shows one number, with `digits` in place of its own. */
function section(parts: readonly Intl.NumberFormatPart[], digits: string): string {
  const first = parts.findIndex(({ type }) => DIGIT_PARTS.test(type));
  const last = parts.findLastIndex(({ type }) => DIGIT_PARTS.test(type));
  const codeOf = ({ type, value }: Intl.NumberFormatPart) => {
    if (type === 'percentSign') return '%';
    return type === 'minusSign' ? '-' : literal(value);
  };
  return [...parts.slice(0, first).map(codeOf), digits, ...parts.slice(last + 1).map(codeOf)].join('');
}

/** Gives the code for each number under an Intl format. Excel has no compact notation, so that is written in full. */
export function intlCodes(options: Intl.NumberFormatOptions, lang: string): (number: number) => string {
  const format = new Intl.NumberFormat(lang, options);
  const resolved = format.resolvedOptions();
  const {
    minimumFractionDigits: least = 0,
    maximumFractionDigits: most = 9,
    minimumIntegerDigits,
    notation,
  } = resolved;
  const zeros = '0'.repeat(minimumIntegerDigits);
  const whole = resolved.useGrouping ? zeros.padStart(4, '#').replace(/...$/, ',$&') : zeros;

  function codeWith(decimals: number): string {
    const fraction = decimals ? `.${'0'.repeat(least).padEnd(decimals, '#')}` : '';
    const hasExponent = notation === 'scientific' || notation === 'engineering';
    const digits = hasExponent
      ? `${notation === 'engineering' ? '##0' : '0'}.${'0'.repeat(decimals)}E+00`
      : whole + fraction;
    const [positive, negative] = [2, -2].map((number) => section(format.formatToParts(number), digits));
    return negative === `-${positive}` ? positive : `${positive};${negative}`;
  }

  const full = codeWith(most);
  if (least > 0 || most === 0 || notation === 'scientific' || notation === 'engineering') return () => full;
  // Excel shows the mark even where no decimals follow it.
  const bare = codeWith(0);
  const scale = 10 ** most;
  const factor = resolved.style === 'percent' ? 100 : 1;
  return (number) => (Math.round(number * factor * scale) % scale ? full : bare);
}

/** The code for numbers that are written like an example, such as `$1,200.50`. */
export function writtenCode({ example, notation }: WrittenForm): string {
  const decimals = digitsIn(example, notation)?.fraction.length ?? 0;
  const affix = (text: string) =>
    text
      .replace(/[-+()\u2212\u2013]/g, '')
      .split(/[%\uff05]/)
      .map(literal)
      .join('%');
  const digits = (notation.group ? '#,##0' : '0') + (decimals ? `.${'0'.repeat(decimals)}` : '');
  const positive = affix(example.before) + digits + affix(example.after);
  return notation.negative?.before.includes('(') ? `${positive};(${positive})` : positive;
}
