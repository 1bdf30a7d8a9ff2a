import type { DecimalMark } from '../types.js';
import { remembering } from './remembering.js';
import { toNumber } from './values.js';
import {
  digitsFor,
  digitsOf,
  groupMarkIn,
  readScientific,
  splitNumber,
  worthOf,
  writeLike,
  type Digits,
  type Habits,
  type WrittenNumber,
} from './written-number.js';

/** How a column writes the numbers that it holds as text. */
export interface Notation extends Habits {
  /** Plain data, equal for two notations only if they read every value alike. */
  id: unknown;
  /** Set where no value told the mark. One that tells it later is read as it says. */
  isAssumed: boolean;
  /** A value such as `1,234` whose worth rests on that assumption. */
  doubt?: string;
  /** Whether `1.234` is read as a program writes it. */
  keepsPlain: boolean;
  /** Its first currency; empty for none, and then an amount of money does not fit it. */
  currency: string;
  /** Whether all its numbers are percentages. */
  isPercent: boolean;
  /** A number in its form. Undefined where they are all as a program writes them. */
  example?: WrittenNumber;
}

/** How one number is written: like an example, whose marks are those of a notation. */
export interface WrittenForm {
  example: WrittenNumber;
  notation: Notation;
}

export const PLAIN_NOTATION: Notation = {
  id: 'plain',
  mark: '.',
  group: '',
  isAssumed: true,
  keepsPlain: true,
  currency: '',
  isPercent: false,
};

export function digitsIn({ body }: WrittenNumber, { mark, isAssumed }: Notation): Digits | undefined {
  return digitsOf(body, mark) ?? (isAssumed ? digitsOf(body, mark === '.' ? ',' : '.') : undefined);
}

function scientificIn(text: string, notation: Notation): number {
  const read = readScientific(text);
  return read && (notation.isAssumed || read.mark === notation.mark) ? read.number : NaN;
}

/** Reads a column's values. NaN for one that is no number, or is written against the column's decimal mark. */
export function numberReader(notation: Notation): (value: unknown) => number {
  const { currency } = notation;
  return (value) => {
    if (typeof value !== 'string') return toNumber(value);
    const plain = !value.includes('.') || notation.keepsPlain ? toNumber(value) : NaN;
    if (!Number.isNaN(plain)) return plain;
    const written = splitNumber(value);
    if (!written) return scientificIn(value, notation);
    const digits = (currency || !written.currency) && digitsIn(written, notation);
    return digits ? worthOf(digits, written) : NaN;
  };
}

/** The currency that a value is written with; empty for none. */
export function currencyOf(value: unknown): string {
  return splitNumber(value)?.currency ?? '';
}

/** A number, such as a total, in the form of one of a column's values. */
export function numberText(number: number, example: WrittenNumber, notation: Notation): string {
  if (!Number.isFinite(number)) return String(number);
  return writeLike(example, digitsFor(number, example.isPercent), number < 0, notation);
}

/** What settles a decimal mark where the values cannot. */
export interface MarkHints {
  /** The column's own `decimal-mark`, which wins over the values too. */
  declared?: DecimalMark;
  lang: string;
  /** Whether the app or a server has said that these are numbers, and so writes them as programs do. */
  isFromProgram: boolean;
}

export const marksOf = remembering((lang: string): { decimal: DecimalMark; group?: string } => {
  const parts = new Intl.NumberFormat(lang).formatToParts(1234567.5);
  const symbol = (type: string) => parts.find((part) => part.type === type)?.value;
  return { decimal: symbol('decimal') === ',' ? ',' : '.', group: symbol('group') };
});

/** Most numbers that are held as text. They say nothing of a notation but, with a fraction, its mark. */
const SURELY_PLAIN = /^\d+(\.(\d\d?|\d{4,}))?$/;

/** Looks at a column's values one by one, to find its notation. */
export class NumberSurvey {
  /** For each mark, how many values can be read only with it. */
  #votes = { '.': 0, ',': 0 };
  /** The first value that either mark can read, each as another number. */
  #ambiguous?: string;
  #allArePercent = true;
  /** The first value of each kind. */
  #examples = new Map<string, WrittenNumber>();

  /** Whether a value such as `1,234` waits for another to tell what it is. */
  get isInDoubt(): boolean {
    return !!this.#ambiguous && this.#votes['.'] === this.#votes[','];
  }

  add(value: unknown): void {
    if (typeof value === 'number') this.#allArePercent = false;
    if (typeof value !== 'string') return;
    if (!SURELY_PLAIN.test(value)) return this.#addWritten(value);
    if (value.includes('.')) this.#votes['.']++;
    // Spreadsheets often write a bare 0 among percentages.
    if (value !== '0') this.#allArePercent = false;
  }

  #addWritten(value: string): void {
    const written = splitNumber(value);
    if (!written) return this.#addScientific(value);
    const { body, currency, isPercent, isNegative } = written;
    const fitsPoint = !!digitsOf(body, '.');
    const fitsComma = !!digitsOf(body, ',');
    if (!fitsPoint && !fitsComma) return;
    if (fitsPoint !== fitsComma) this.#votes[fitsPoint ? '.' : ',']++;
    else if (/[.,]/.test(body)) this.#ambiguous ??= value;
    if (!isPercent) this.#allArePercent = false;
    if (isNegative) this.#keep('negative', written);
    if (currency) this.#keep('money', written);
    if (isPercent) this.#keep('percent', written);
    else if (Number.isNaN(toNumber(value))) this.#keep('written', written);
    if (fitsPoint && groupMarkIn(body, '.')) this.#keep('grouped for .', written);
    if (fitsComma && groupMarkIn(body, ',')) this.#keep('grouped for ,', written);
  }

  #addScientific(value: string): void {
    const read = readScientific(value);
    if (read) this.#allArePercent = false;
    if (read?.mark) this.#votes[read.mark]++;
  }

  notation({ declared, lang, isFromProgram }: MarkHints): Notation {
    const told = declared ?? this.#toldMark();
    // The first use of Intl takes several milliseconds, and a column of real numbers may never need its language.
    const mark = () => told ?? marksOf(lang).decimal;
    const keepsPlain = () => mark() === '.' || (!told && (isFromProgram || marksOf(lang).group !== '.'));
    const examples = this.#examples;
    const isPercent = this.#allArePercent && examples.has('percent');
    const grouped = examples.size ? examples.get(`grouped for ${mark()}`) : undefined;
    const written = examples.get('money') ?? examples.get(isPercent ? 'percent' : 'written');
    const currency = examples.get('money')?.currency ?? '';
    return {
      id: [told ?? [lang, isFromProgram], currency, isPercent],
      get mark() {
        return mark();
      },
      get keepsPlain() {
        return keepsPlain();
      },
      group: (grouped && groupMarkIn(grouped.body, mark())) ?? '',
      negative: examples.get('negative'),
      isAssumed: !told,
      doubt: told ? undefined : this.#ambiguous,
      currency,
      isPercent,
      example: written ?? (grouped && !keepsPlain() ? grouped : undefined),
    };
  }

  #toldMark(): DecimalMark | undefined {
    const lead = this.#votes['.'] - this.#votes[','];
    if (!lead) return undefined;
    return lead > 0 ? '.' : ',';
  }

  #keep(kind: string, written: WrittenNumber): void {
    if (!this.#examples.has(kind)) this.#examples.set(kind, written);
  }
}
