// The benchmark's table, with the indexes that docs/sql-large-tables.md describes.
import { sql } from 'kysely';
import { createTableHandler, matchText, sortText } from '../../dist/server/sql/index.js';

const FIRST =
  'Ada Björn Chloé Dmitri Elif Farid Grace Hiro Ines Jonas Kofi Lena Mateo Nadia Omar Priya Quinn Rosa Sam Tom';
const STARTS = 'Al Bar Cas Del Eck Fer Gal Hol Iv Jan Kow Lin Mar Nor Ols Pet Ros Sand Tor Ul Var Wes Yam Zim';
const MIDDLES = 'a ber den e fel gan i ker lo man ne o pa ri sta tin u ven';
const ENDS = 'berg by dez ford gren ini ley mann mont nov oto ski son stad ton ura';

export const COLUMNS = {
  id: 'number',
  customer: 'text',
  status: 'text',
  quantity: 'number',
  amount: 'number',
  placed: 'date',
  paid: 'boolean',
};

/** A count is kept throughout, so that every repeat of a case runs the same statements. */
export function ordersHandler(db, options) {
  const select = () => db.selectFrom('orders').selectAll();
  return createTableHandler({
    db,
    select,
    columns: COLUMNS,
    countCache: { slowerThan: 0, maxAge: Infinity },
    ...options,
  });
}

/** A number below `count` that looks random, but is the same on every run. */
const draw = (salt, count) => sql`(hashint4(id * 8 + ${sql.lit(salt)}) & 2147483647) % ${sql.lit(count)}`;

function pick(salt, list) {
  const words = list.split(' ');
  return sql`(${words}::text[])[1 + ${draw(salt, words.length)}]`;
}

/** The indexes of names take most of the time, and serve only sorts and filters by name. */
export async function seed(db, size, { indexesNames }) {
  await sql`create extension pg_trgm`.execute(db);
  await sql`create table orders as select
      id,
      ${pick(0, FIRST)} || ' ' || ${pick(1, STARTS)} || ${pick(2, MIDDLES)} || ${pick(3, ENDS)} as customer,
      ${pick(4, 'New Packed Shipped Delivered Returned')} as status,
      1 + ${draw(5, 20)} as quantity,
      (${draw(6, 500_000)} / 100.0)::numeric(8, 2) as amount,
      case when id % 50 > 0 then date '2016-01-01' + ${draw(7, 3653)} end as placed,
      id % 3 > 0 as paid
    from generate_series(1, ${size}::integer) as id`.execute(db);
  const indexes = [sql`create unique index on orders (id)`, sql`create index on orders (placed desc nulls last, id)`];
  const ofNames = [
    sql`create index on orders (${sortText('customer')}, id) include (customer)`,
    sql`create index on orders using gin (${matchText('customer')} gin_trgm_ops)`,
  ];
  if (indexesNames) indexes.push(...ofNames);
  await Promise.all(indexes.map((index) => index.execute(db)));
  await sql`vacuum analyze orders`.execute(db);
  await sql`checkpoint`.execute(db);
}
