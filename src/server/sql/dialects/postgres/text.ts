// How text is compared. `foldText` and `matchText` are one rule, once for the user's text and once for the column's.
import { sql, type Expression, type RawBuilder } from 'kysely';
import { ASCII_SPACES, MARKS, SPACES, SPELLINGS } from '../../filters/fold.js';
import type { TextSyntax } from '../dialect.js';
import { CAPITALS } from './capitals.js';

/** @internal */
export const ICU_ROOT = 'und-x-icu';

/** A constant as an SQL literal. An index cannot be made on an expression with parameters. */
function literal(constant: string): RawBuilder<string> {
  const escaped = constant.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return sql.raw(`E'${escaped}'`);
}

const marksSql = literal(MARKS);
const asciiSpacesSql = literal(ASCII_SPACES);
const spacesSql = literal(SPACES);
const spellingsSql = SPELLINGS.map(([letter, spelling]) => sql`${literal(letter)}, ${literal(spelling)}`);
const capitalsSql = sql`${sql.lit(CAPITALS.join(''))}, ${sql.lit(CAPITALS.map((one) => one.toLowerCase()).join(''))}`;

/**
 * Whether the database's `LC_CTYPE` takes Ø for ø. Under `C` it knows only A to Z. This asks the text search, because
 * the constants of a generated column are worked out before they have a collation, without which `lower` fails.
 * @internal
 */
export const KNOWS_CAPITALS = sql<boolean>`to_tsvector('simple', chr(216)) = to_tsvector('simple', chr(248))`;

const asText = (column: string | Expression<unknown>) =>
  sql<string>`(${typeof column === 'string' ? sql.id(column) : column})::text`;

type LowerCase = (text: Expression<string>) => Expression<string>;

const lowerByLocale: LowerCase = (text) => sql`lower(${text} collate "default")`;
const lowerByList: LowerCase = (text) => sql`translate(lower(${text} collate "C"), ${capitalsSql}) collate "default"`;
// The planner settles this choice before it compares expressions, so an index on it serves either branch.
const lowerAnywhere: LowerCase = (text) =>
  sql`case when ${KNOWS_CAPITALS} then ${lowerByLocale(text)} else ${lowerByList(text)} end`;

/** Users' indexes hold this expression, and a change to it would leave them unused. */
function folded(column: string | Expression<unknown>, lower: LowerCase): RawBuilder<string | null> {
  const text = asText(column);
  const bare = sql`regexp_replace(${lower(sql`normalize(${text}, nfkd)`)}, ${marksSql}, '', 'g')`;
  const spelled = spellingsSql.reduce((result, spelling) => sql`replace(${result}, ${spelling})`, bare);
  const anyText = sql`btrim(normalize(${spelled}, nfc), ${spacesSql}) collate "C"`;
  // Most text is ASCII, which needs none of the costly steps.
  const asciiText = sql`btrim(lower(${text} collate "C"), ${asciiSpacesSql})`;
  return sql`(case when octet_length(${text}) = length(${text}) then ${asciiText} else ${anyText} end)`;
}

/**
 * A column's text as filters compare it: without case, accents, differences of normal form, or outer spaces.
 * The handler looks in this very expression, so an index or a generated column on it serves text filters.
 */
export function matchText(column: string | Expression<unknown>): RawBuilder<string | null> {
  return folded(column, lowerAnywhere);
}

/**
 * `matchText` for a database of which `KNOWS_CAPITALS` has been asked. It keeps a long list out of most statements.
 * @internal
 */
export function matchTextFor(column: Expression<unknown>, knowsCapitals: boolean): RawBuilder<string | null> {
  return folded(column, knowsCapitals ? lowerByLocale : lowerByList);
}

function unlessBlank(column: string | Expression<unknown>): RawBuilder<string | null> {
  const text = asText(column);
  return sql`(case when ltrim(${text} collate "C", ${spacesSql}) <> '' then ${text} end)`;
}

function collated(text: Expression<unknown>, collation: string): RawBuilder<string | null> {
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

/**
 * How a database compares text.
 * @internal
 */
export interface TextTraits {
  collation: string;
  /** Whether its `lower` goes beyond A to Z. */
  knowsCapitals: boolean;
}

/** @internal */
export function textSyntaxOf({ collation, knowsCapitals }: TextTraits): TextSyntax {
  const isOneOf: TextSyntax['isOneOf'] = (text, texts) =>
    texts.length > 1 ? sql`${text} = any(${texts}::text[])` : sql`${text} = ${texts[0]}`;
  return {
    parameter: (text) => sql`${text}::text`,
    concat: (pieces) => sql`(${sql.join(pieces, sql` || `)})`,
    folded: (text) => matchTextFor(text, knowsCapitals),
    lowered: (text) => sql`lower(${text} collate "C")`,
    unlessBlank,
    collated: (text) => collated(text, collation),
    sortable: (text) => sortText(text, collation),
    exact: asText,
    fromExact: (exact) => exact,
    like: (text, pattern) => sql`${text} like ${pattern}`,
    isOneOf,
    isExactly: (value, texts) => isOneOf(asText(value), texts),
  };
}
