import { localIso } from './dates.js';
import { plainText, type Key } from './keys.js';
import { showsAsWritten, typedText } from './typed-number.js';
import { typedNumberText } from './values.js';
import { splitNumber } from './written-number.js';

/** The `type` of the input that suits a value. Numbers use text, since a number input ignores the page's language. */
export type InputType = 'text' | 'checkbox' | 'date' | 'datetime-local';

export const LINE_BREAKS = /\r\n?|\n/g;
/** An input drops line breaks, so each is shown as this. */
export const BREAK_MARK = '\u21b5';

/** In a column with a written form, the input has the marks that the cells show. */
function writtenInputText(key: Key, value: unknown, number: number, lang: string): string {
  const { mark, isPercent } = key.notation!;
  if (showsAsWritten(key)) return typeof value === 'string' ? value.trim() : typedText(number, isPercent, mark);
  const markOfLanguage = typedNumberText(1.5, lang).includes(',') ? ',' : '.';
  return typedText(number, splitNumber(value)?.isPercent ?? isPercent, markOfLanguage);
}

/** A value as the text of an input. */
export function inputText(key: Key, value: unknown, type: InputType, lang: string): string {
  const number = key.type === 'text' ? NaN : key.toNumber(value);
  if (isNaN(number)) return plainText(value).replace(LINE_BREAKS, BREAK_MARK);
  if (key.type === 'date') return localIso(number).slice(0, type === 'date' ? 10 : 19);
  if (key.type !== 'number') return plainText(value);
  if (key.notation?.example && Number.isFinite(number)) return writtenInputText(key, value, number, lang);
  // A double would round a long decimal that is held as text. Intl reads such text exactly.
  const isExact = typeof value === 'bigint' || (typeof value === 'string' && /^-?\d{1,100}(\.\d{1,20})?$/.test(value));
  if (!isExact) return typedNumberText(number, lang);
  return new Intl.NumberFormat(lang, { useGrouping: false, maximumFractionDigits: 20 }).format(value as `${number}`);
}
