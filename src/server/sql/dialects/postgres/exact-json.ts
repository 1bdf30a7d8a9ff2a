import { sql } from 'kysely';
import type { Sql } from '../dialect.js';

/** A string, a number, or whatever lies between them. */
const TOKEN = sql.raw(String.raw`$$"(?:[^"\\]|\\.)*"|[-0-9][-+.0-9eE]*|[^-"0-9]+$$`);
/** Without many digits or a large exponent, every number in a text fits a double. */
const DOUBTFUL = sql.raw(`'[.0-9]{16}|[0-9][eE][-+]?[0-9]{3}'`);

/** Each test keeps the cast of the next from failing. */
const WOULD_BE_ROUNDED = sql`case
  when token[1] !~ '^[-0-9]' then false
  when length(token[1]) > 1000 or token[1] ~ '[eE][-+]?[0-9]{4}' then true
  when token[1]::numeric = 0 then false
  when abs(token[1]::numeric) not between 1e-307 and 1e308 then true
  else token[1]::float8::text::numeric <> token[1]::numeric end`;

/** A value as JSON in which each number that JavaScript would round, at any depth, is a string of its digits. */
export function exactJson(value: Sql): Sql {
  const json = sql`to_json(${value})`;
  const text = sql`(${json}::text collate "C")`;
  const exactToken = sql`case when ${WOULD_BE_ROUNDED} then '"' || token[1] || '"' else token[1] end`;
  const tokens = sql`regexp_matches(${text}, ${TOKEN}, 'g') with ordinality as tokens (token, place)`;
  const rewritten = sql`(select string_agg(${exactToken}, '' order by place) from ${tokens})::json`;
  return sql`case when ${text} ~ ${DOUBTFUL} then ${rewritten} else ${json} end`;
}
