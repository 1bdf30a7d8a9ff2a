// Writes a new value the way the old one was written, so that an edit changes what a cell says and not how.

const BOOLEAN_WORDS = [
  { false: 'false', true: 'true' },
  { false: 'no', true: 'yes' },
  { false: '0', true: '1' },
];

/** A word in the case of an example: `NO` for `YES`, `No` for `Yes`, `no` for `yes`. */
export function inCaseOf(example: string, word: string): string {
  if (example === example.toLowerCase()) return word.toLowerCase();
  if (example === example.toUpperCase()) return word.toUpperCase();
  return word[0].toUpperCase() + word.slice(1).toLowerCase();
}

export function booleanLike(old: unknown, value: boolean): unknown {
  if (typeof old === 'number') return Number(value);
  if (typeof old === 'bigint') return BigInt(value);
  if (typeof old !== 'string') return value;
  const word = old.trim();
  const words = BOOLEAN_WORDS.find((pair) => Object.values(pair).includes(word.toLowerCase()));
  return words ? inCaseOf(word, words[`${value}`]) : value;
}

/** A number without an exponent, digit by digit. */
interface Decimal {
  /** With its sign. */
  whole: string;
  fraction: string;
}

function decimalOf(value: number): Decimal {
  const [whole, fraction = ''] = value
    .toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 })
    .split('.');
  return { whole, fraction };
}

/**
 * The digits that were typed, which may be more than a double holds. In any language, the last mark among them either
 * groups them or is the decimal point, and the value that they were read as tells which.
 */
function typedDecimal(typed: string, value: number): Decimal | undefined {
  const runs = typed.match(/\d+/g) ?? [];
  const readings = [
    { digits: runs.join(''), fraction: '' },
    { digits: runs.slice(0, -1).join(''), fraction: runs.at(-1) ?? '' },
  ];
  const reading = readings.find(({ digits, fraction }) => Number(`0${digits}.${fraction}`) === Math.abs(value));
  return reading && { whole: (value < 0 ? '-' : '') + BigInt(reading.digits), fraction: reading.fraction };
}

/** `typed` is the text that was read as `value`. A number held as text keeps at least as many decimals as it had. */
export function numberLike(old: unknown, value: number, typed: string): unknown {
  if (typeof old !== 'string' && typeof old !== 'bigint') return value;
  const { whole, fraction } = typedDecimal(typed, value) ?? decimalOf(value);
  if (typeof old === 'bigint') return Number(fraction) ? value : BigInt(whole);
  const padded = fraction.padEnd(/\.(\d+)\s*$/.exec(old)?.[1].length ?? 0, '0');
  return padded ? `${whole}.${padded}` : whole;
}
