/** From this length on, a name may have two slips and still be recognised. */
const LONG_NAME = 9;
/** Shorter names are too much alike to tell a slip from another word. */
const SHORT_NAME = 4;

const lettersOf = (name: string) => name.toLowerCase().replace(/[-_ ]/g, '');

/** Whether two texts differ by at most this many slips: a letter added, dropped, changed, or swapped with the next. */
function isWithin(slips: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (!slips || Math.abs(a.length - b.length) > slips) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restMatches = (skipA: number, skipB: number) => isWithin(slips - 1, a.slice(at + skipA), b.slice(at + skipB));
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1) || (isSwap && restMatches(2, 2));
}

/** The known name that another is most likely a slip for, if any. Case, hyphens and underscores count for nothing. */
export function meantBy(name: string, known: readonly string[]): string | undefined {
  const letters = lettersOf(name);
  const within = (slips: number) => known.find((candidate) => isWithin(slips, letters, lettersOf(candidate)));
  if (letters.length < SHORT_NAME) return within(0);
  return within(0) ?? within(1) ?? (letters.length >= LONG_NAME ? within(2) : undefined);
}
