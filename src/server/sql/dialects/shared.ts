// What the dialects have in common.
import { sql, type Expression } from 'kysely';
import { Refusal } from '../../http/exchange.js';
import type { ListedColumn } from '../settings.js';
import type { OffsetChange, TimeZone } from '../time-zones.js';
import { offsetChangesOf } from '../time-zones.js';
import type { RangeEnd, Sql } from './dialect.js';

export const NUMBER_ALPHABET = /^[\d.e+-]*$/;
export const TIME_ALPHABET = /^[\d:.tz+-]*$/;
export const BOOLEAN_ALPHABET = /^(t?r?u?e?|f?a?l?s?e?)$/;

export const operatorOf = ({ side }: RangeEnd): Sql => (side === 'min' ? sql`>=` : sql`<=`);

export const unchanged = (value: Sql): Sql => value;

/** One row with the columns of a select, all null. It reads none of the select's rows. */
export function rowOfNulls(select: Expression<unknown>): Sql {
  // With a limit alone, postgres_fdw would still connect to every shard.
  const none = sql`select * from (${select}) as source where false limit 0`;
  return sql`(select 1 as ace_one) as one left join (${none}) as source on true`;
}

/** `found` ends the sentence "…, but". */
export function misfit({ field, type }: ListedColumn, found: string): Refusal {
  const problem = `Column "${field}" is listed as ${type}, but ${found}.`;
  return new Refusal(500, `${problem} List it as what it is, or cast it in the select.`);
}

/**
 * How many seconds a zone's clocks are ahead at an instant. The offsets are Node's, like those that filters use, so
 * that a group holds the rows that it counted, and the database needs no list of zones. `isBefore` gets an ISO time in
 * UTC, with no letter for the zone.
 */
export function offsetSeconds(zone: TimeZone, isBefore: (time: string) => Sql): Sql {
  function search(changes: readonly OffsetChange[]): Sql {
    if (changes.length === 1) return sql.lit(changes[0].offset / 1000);
    const middle = changes.length >> 1;
    const test = isBefore(new Date(changes[middle].from).toISOString().slice(0, -1));
    return sql`case when ${test} then ${search(changes.slice(0, middle))} else ${search(changes.slice(middle))} end`;
  }
  return sql`(${search(offsetChangesOf(zone))})`;
}
