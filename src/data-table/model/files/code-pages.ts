// Tells text that was saved as Windows-1252 from text in another code page that has been read as if it were.
import type { Task } from '../tasks.js';

/** The languages for which Windows saves text in another code page. */
const NOT_WESTERN = /^(ar|az|be|bg|bs|cs|el|et|fa|he|hr|hu|ja|ko|lt|lv|mk|pl|ro|ru|sk|sl|sq|sr|th|tr|uk|ur|vi|zh)\b/i;
/** What Western text does not have, and text in another code page does once it is read as Western. */
const SIGNS_OF_ANOTHER_PAGE = [
  /[\x81\x8d\x8f\x90\x9d]/, // Bytes that stand for nothing.
  /([^\p{ASCII}\xa0])(?!\1\1)[^\p{ASCII}\xa0]{3}/u, // Words in another script, though not a rating such as ££££.
  /\u0192[^\s\d]/, // Katakana.
  /[a-z][\xa3\xa5\xaf\xb3\xb9\xbe\xbf][a-z\xe0-\xff]/, // Signs in place of Polish and Slovak letters.
  /[\xc8\xd8\xe8\xf8][\xe1\xed\xfd]|\xc8[aeiou]/, // Czech, as in Dvořák and Čech.
  /[cksv]i\xe6(?![a-z\xe0-\xff])/, // Croatian, as in Petrović.
  /[yz]\xf5|[a-z]\xf5(?![a-z\xe0-\xff])/, // Hungarian, as in Győr and Gergő.
  /[a-z]{2}\xba[a-z]/, // Romanian, as in Bucureşti.
  /[\xc2\xc3][\xa0-\xbf]/, // UTF-8, in a file that is not all UTF-8.
];
/** The Turkish ı and ş, as in Yılmaz and Ayşe, are read as the Icelandic ý and þ. */
const TURKISH_OR_ICELANDIC = /\xfd[a-z]|[a-z]\xfe/;
const NOT_TURKISH = /[\xe1\xe6\xed\xf3\xfa]/;

export function* isWestern(pieces: readonly string[], lang: string): Task<boolean> {
  if (NOT_WESTERN.test(lang)) return false;
  let mayBeTurkish = false;
  let isNotTurkish = false;
  for (const piece of pieces) {
    if (SIGNS_OF_ANOTHER_PAGE.some((sign) => sign.test(piece))) return false;
    mayBeTurkish ||= TURKISH_OR_ICELANDIC.test(piece);
    isNotTurkish ||= NOT_TURKISH.test(piece);
    yield;
  }
  return isNotTurkish || !mayBeTurkish;
}
