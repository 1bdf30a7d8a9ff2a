import type { ColumnModel } from '../../model/types.js';
import { parseTypedNumber } from '../../model/values/values.js';

/** A whole number with no marks, which every language reads alike. */
const DIGITS = /^-?\d+$/;
const PERCENT = /^[%\u066a\uff05]|[%\u066a\uff05]$/;
const BRACKETED = /^\((.*)\)$/;

type Options = Intl.NumberFormatOptions;

const knownAffixes = new WeakMap<Options, { lang: string; affixes: string[] }>();

/** What a format writes beside the digits, such as `CA$` or `kg`, and what people write for it. The longest come first. */
function affixesOf(options: Options, lang: string): string[] {
  const known = knownAffixes.get(options);
  if (known?.lang === lang) return known.affixes;
  let affixes: string[] = [];
  try {
    affixes = [options, { ...options, currencyDisplay: 'narrowSymbol' } as const]
      .flatMap((each) => new Intl.NumberFormat(lang, each).formatToParts(2))
      .flatMap(({ type, value }) => (type === 'currency' || type === 'unit' ? value : []))
      .concat(options.currency ?? [])
      .sort((a, b) => b.length - a.length);
  } catch {
    // The column has reported a format that cannot be used.
  }
  knownAffixes.set(options, { lang, affixes });
  return affixes;
}

/** Reads a number as the language writes it, or as the column's format shows it. NaN if it is neither. */
export function readTypedNumber(typed: string, lang: string, format: ColumnModel['format']): number {
  if (DIGITS.test(typed)) return Number(typed);
  const plain = parseTypedNumber(typed, lang);
  if (!isNaN(plain) || !format) return plain;
  const options = format as Options;
  const affix = affixesOf(options, lang).find((each) => typed.includes(each)) ?? '';
  const bare = typed
    .replace(affix, '')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(BRACKETED, '-$1')
    .replace(/^-\s+/, '-');
  if (options.style !== 'percent' || !PERCENT.test(bare)) return parseTypedNumber(bare, lang);
  // Division alone would make 0.07 of 7% but 0.011000000000000001 of 1.1%.
  return Number((parseTypedNumber(bare.replace(PERCENT, ''), lang) / 100).toPrecision(15));
}
