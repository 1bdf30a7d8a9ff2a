export type TextComparer = (a: string, b: string) => number;

const comparers = new Map<string, TextComparer>();

/** The language's order, with digits compared as numbers. */
export function textComparer(lang: string): TextComparer {
  let compare = comparers.get(lang);
  if (!compare) comparers.set(lang, (compare = new Intl.Collator(lang, { numeric: true }).compare));
  return compare;
}

export function compareUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** An order with no ties between different names: the collator finds "7" and "007" equal, but they are two groups. */
export function groupNameComparer(lang: string): TextComparer {
  const collate = textComparer(lang);
  return (a, b) => collate(a, b) || compareUnits(a, b);
}
