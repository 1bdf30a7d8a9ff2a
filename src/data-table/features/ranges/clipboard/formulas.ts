// Keeps copied text from being run by a spreadsheet, in a way that a paste can undo.

const LOOKS_LIKE_FORMULA = /^'*\s*[=+\-@\uff1d\uff0b\uff0d\uff20]/;
/** Digits, and the marks that go with them in an amount. With no letter and no bracket, it can call nothing. */
const NEGATIVE_AMOUNT = /^-[\d\s.,'\u2019%\p{Sc}]*$/u;

/** `isNumber` is for a number in a format of Intl's, in which no text of a user's can be. */
export function guardFormula(text: string, isNumber: boolean): string {
  return !isNumber && LOOKS_LIKE_FORMULA.test(text) && !NEGATIVE_AMOUNT.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text[0] === "'" && LOOKS_LIKE_FORMULA.test(text) ? text.slice(1) : text;
}
