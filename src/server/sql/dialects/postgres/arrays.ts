// Columns that are arrays. Each function takes SQL in which `ITEM` stands for one item.
import { sql } from 'kysely';
import type { Sql } from '../dialect.js';
import { exactJson } from './exact-json.js';

export const ITEM: Sql = sql`items.item`;

/** In a select list, `unnest` leaves a composite item whole. */
const itemsOf = (array: Sql) => sql`(select unnest(${array}) as item) as items`;

export const someItem = (array: Sql, test: Sql): Sql => sql`exists (select from ${itemsOf(array)} where ${test})`;

/** The items' texts with commas between, as the table shows a list. */
export function joinedItems(array: Sql, text: Sql): Sql {
  return sql`array_to_string(array(select ${text} from ${itemsOf(array)}), ', ', '')`;
}

/** The array as a JSON list of its items, each as `sent`. One of several dimensions keeps its shape. */
export function sentItems(array: Sql, sent: Sql): Sql {
  const list = sql`array_to_json(array(select ${sent} from ${itemsOf(array)}))`;
  return sql`case when array_ndims(${array}) = 1 then ${list} else ${exactJson(array)} end`;
}

/** A join that repeats a row for each item that is filled, or keeps it once, with a null `ITEM`, if none is. */
export const eachFilledItem = (array: Sql, isFilled: Sql): Sql =>
  sql`left join lateral ${itemsOf(array)} on ${isFilled}`;
