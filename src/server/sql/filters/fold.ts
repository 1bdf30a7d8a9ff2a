// The parts of the table's rule for comparing text, from which each dialect writes that rule in SQL.

/** Marks that are accents, as a character class that JavaScript and the databases read alike. */
export const MARKS = '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670]';
/** Letters that no normal form takes apart, with how people type them. */
export const SPELLINGS = Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' });
export const ASCII_SPACES = ' \t\n\v\f\r';
/** What `String.prototype.trim` removes. */
export const SPACES = `${ASCII_SPACES}\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;

const marks = new RegExp(MARKS, 'g');

/** Text without case, accents, differences of normal form, or outer spaces. Users' indexes hold its results. */
export function foldText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().trim();
  const bare = text.normalize('NFKD').toLowerCase().replace(marks, '');
  const spelled = SPELLINGS.reduce((result, [letter, spelling]) => result.replaceAll(letter, spelling), bare);
  return spelled.normalize('NFC').trim();
}
