/**
 * The scripts that have two cases. Users' indexes hold the list that is made from these ranges, so they leave out the
 * gaps where a later Unicode may put new capitals.
 */
const CASED_RANGES = [
  { first: 0xc0, last: 0x556 }, // Latin, Greek, Cyrillic, Armenian
  { first: 0x10a0, last: 0x10cd }, // Georgian
  { first: 0x13a0, last: 0x13f5 }, // Cherokee
  { first: 0x1c90, last: 0x1cbf }, // Georgian
  { first: 0x1e00, last: 0x2183 }, // Latin
  { first: 0x2c00, last: 0x2cf2 }, // Glagolitic, Latin, Coptic
  { first: 0xa640, last: 0xa7ca }, // Cyrillic, Latin
  { first: 0x10400, last: 0x104d3 }, // Deseret, Osage
  { first: 0x1e900, last: 0x1e921 }, // Adlam
];

/** The capitals beyond A to Z that are left in text once it is decomposed. */
export const CAPITALS: readonly string[] = CASED_RANGES.flatMap(({ first, last }) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)),
).filter((letter) => letter.toLowerCase() !== letter && letter.normalize('NFKD') === letter);
