// How text is compared. `foldText` and `matchText` are one rule, once for the user's text and once for the column's.
import { sql, type Expression, type RawBuilder } from 'kysely';

/** @internal */
export const ICU_ROOT = 'und-x-icu';

/** Marks that are accents, as a character class that JavaScript and PostgreSQL read alike. */
const MARKS = '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670]';
/** Letters that no normal form takes apart, with how people type them. */
const SPELLINGS = [...'ßæœøłđıς'].map((letter, i) => [letter, 'ss ae oe o l d i σ'.split(' ')[i]]);
/** What `String.prototype.trim` removes. */
const ASCII_SPACES = ' \t\n\v\f\r';
const SPACES = `${ASCII_SPACES}\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;

/** One of this file's constants as an SQL literal. An index cannot be made on an expression with parameters. */
function literal(constant: string): RawBuilder<string> {
  const escaped = constant.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return sql.raw(`E'${escaped}'`);
}

const marks = new RegExp(MARKS, 'g');
const [marksSql, asciiSpacesSql, spacesSql] = [MARKS, ASCII_SPACES, SPACES].map(literal);
const spellingsSql = SPELLINGS.map((pair) => sql.join(pair.map(literal)));

/** @internal */
export function foldText(text: string): string {
  const bare = text.normalize('NFKD').toLowerCase().replace(marks, '');
  const spelled = SPELLINGS.reduce((result, [letter, spelling]) => result.replaceAll(letter, spelling), bare);
  return spelled.normalize('NFC').trim();
}

const asText = (column: string | Expression<unknown>) =>
  sql<string>`(${typeof column === 'string' ? sql.id(column) : column})::text`;

/**
 * A column's text as filters compare it: without case, accents, differences of normal form, or outer spaces.
 * The handler looks in this very expression, so an index or a generated column on it serves text filters.
 */
export function matchText(column: string | Expression<unknown>): RawBuilder<string | null> {
  const text = asText(column);
  const bare = sql`regexp_replace(lower(normalize(${text}, nfkd) collate "default"), ${marksSql}, '', 'g')`;
  const spelled = spellingsSql.reduce((result, pair) => sql`replace(${result}, ${pair})`, bare);
  const anyText = sql`btrim(normalize(${spelled}, nfc), ${spacesSql}) collate "C"`;
  // Most text is ASCII, which needs none of the costly steps.
  const asciiText = sql`btrim(lower(${text} collate "C"), ${asciiSpacesSql})`;
  return sql`(case when octet_length(${text}) = length(${text}) then ${asciiText} else ${anyText} end)`;
}

/**
 * The text, or null where it is blank.
 * @internal
 */
export function unlessBlank(column: string | Expression<unknown>): RawBuilder<string | null> {
  const text = asText(column);
  return sql`(case when ltrim(${text} collate "C", ${spacesSql}) <> '' then ${text} end)`;
}

/** @internal */
export function collated(text: Expression<unknown>, collation: string): RawBuilder<string | null> {
  // A raw name, because a plugin such as CamelCasePlugin would rewrite an identifier.
  return sql`((${text}) collate ${sql.raw(`"${collation.replaceAll('"', '""')}"`)})`;
}

/**
 * A column's text as sorts compare it: null where it is blank, and in a collation. The handler orders by this very
 * expression, so an index on it serves the sort. Give it the handler's `collation`, if that is set.
 */
export function sortText(column: string | Expression<unknown>, collation = ICU_ROOT): RawBuilder<string | null> {
  return collated(unlessBlank(column), collation);
}
