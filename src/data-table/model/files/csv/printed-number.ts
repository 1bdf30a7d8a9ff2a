const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** A double holds this many digits exactly. */
const SAFE_DIGITS = 15;
/** Below this, JavaScript prints an exponent. */
const LEAST_PLAIN = 1e-6;

/**
 * The number that JavaScript prints as this very text, so that the text can be had back. NaN if there is none, if it
 * has an exponent, or if it is whole and so long that it is likelier an identifier.
 */
export function printedNumber(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let point = -1;
  let digits = 0;
  let scale = 1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point < 0) point = at;
    else if (code < ZERO || code > ZERO + 9) return NaN;
    else {
      digits = digits * 10 + code - ZERO;
      if (point >= 0) scale *= 10;
    }
  }
  const isWhole = point < 0;
  if (text.length - start - (isWhole ? 0 : 1) > SAFE_DIGITS) {
    return !isWhole && `${Number(text)}` === text ? Number(text) : NaN;
  }
  const wholeLength = (isWhole ? text.length : point) - start;
  if (!wholeLength || (wholeLength > 1 && text.charCodeAt(start) === ZERO)) return NaN;
  if (!isWhole && text.charCodeAt(text.length - 1) <= ZERO) return NaN;
  // Both are exact, so their quotient is the nearest double, as `Number` would give.
  const size = digits / scale;
  if (size < LEAST_PLAIN) return text === '0' ? 0 : NaN;
  return start ? -size : size;
}
