// How MySQL and MariaDB compare text. They cannot normalise it, so a collation does most of the folding.
import { sql } from 'kysely';
import { MARKS, SPACES, SPELLINGS } from '../../filters/fold.js';
import type { Sql, TextSyntax } from '../dialect.js';
import { isIn } from '../plain-values.js';

/** The newest collation without case or accents that both have. */
const FOLDING = 'utf8mb4_unicode_520_ci';

/** What `like` would miss: it compares one character with one, and the collation has й as a letter of its own. */
const RESPELLINGS = [...SPELLINGS, ...Object.entries({ й: 'и', ﬀ: 'ff', ﬁ: 'fi', ﬂ: 'fl', '´': ' ' })];

/** In hexadecimal, which means the same in every `sql_mode` and character set, and has no `?` for mysql2 to fill. */
const literal = (constant: string) => sql.raw(`_utf8mb4 x'${Buffer.from(constant).toString('hex')}'`);

/** mysql2 puts parameters into the statement itself. Bytes need no escapes, which `NO_BACKSLASH_ESCAPES` would undo. */
export const parameter = (text: string): Sql => sql`_utf8mb4 ${Buffer.from(text)}`;

export const asText = (value: Sql): Sql => sql`convert(${value} using utf8mb4)`;

const collate = (text: Sql, collation: string) =>
  sql`(${text} collate ${sql.raw(`\`${collation.replaceAll('`', '``')}\``)})`;

const marks = literal(MARKS);
const outerSpaces = literal(`\\A[${SPACES}]+|[${SPACES}]+\\z`);
const unusual = literal('[^ -~]');
const notSpace = literal(`[^${SPACES}]`);
const respellings = RESPELLINGS.map(([letter, spelling]) => sql`${literal(letter)}, ${literal(spelling)}`);

const inFolding = (value: Sql) => collate(asText(value), FOLDING);
/** A regular expression that ignored case would take the mark U+0345 for the letter iota. */
const withCase = (text: Sql) => collate(text, 'utf8mb4_bin');

function folded(value: Sql): Sql {
  const bare = sql`regexp_replace(${withCase(sql`lower(${inFolding(value)})`)}, ${marks}, '')`;
  const spelled = respellings.reduce((text, respelling) => sql`replace(${text}, ${respelling})`, bare);
  const text = withCase(asText(value));
  // Most text is plain, and needs none of the costly steps.
  const trimmed = sql`if(${text} regexp ${unusual}, regexp_replace(${spelled}, ${outerSpaces}, ''), trim(${text}))`;
  return collate(trimmed, FOLDING);
}

const unlessBlank = (value: Sql) => sql`if(${withCase(asText(value))} regexp ${notSpace}, ${asText(value)}, null)`;

/** Even a binary collation ignores spaces at the end. */
const exact = (value: Sql) => sql`cast(${asText(value)} as binary)`;

export function textSyntaxOf(collation = FOLDING): TextSyntax {
  const collated = (text: Sql) => collate(asText(text), collation);
  const isOneOf = (text: Sql, texts: readonly string[]) => isIn(text, texts.map(parameter));
  return {
    parameter,
    concat: (pieces) => sql`concat(${sql.join(pieces.map(inFolding))})`,
    folded,
    lowered: inFolding,
    unlessBlank,
    collated,
    sortable: (text) => collated(unlessBlank(text)),
    exact,
    fromExact: asText,
    like: (text, pattern) => sql`${text} like ${parameter(pattern)} escape ${literal('\\')}`,
    isOneOf,
    // The first test is for the column's index.
    isExactly: (value, texts) => sql`(${isOneOf(value, texts)} and ${isOneOf(exact(value), texts)})`,
  };
}
