// Orders for the lazy-sql page, from PGlite: PostgreSQL, in this process and in memory.
import { PGlite } from '@electric-sql/pglite';
import { createTableHandler, matchText } from 'ace-elements/server/sql';
import { Kysely, PostgresDialect, sql } from 'kysely';

const lite = await PGlite.create();
await lite.exec(`
  create table customers as
    select (row_number() over ())::integer as id, first, last, city
    from unnest('{Ada,Björn,Chloé,Dmitri,Elif,Farid,Grace,Hiro,Inês,José,Kofi,Lena,Priya,Søren,Zoë}'::text[]) as first,
      unnest('{Åberg,Costa,Dubois,García,Haddad,Ito,Kowalski,Mensah,Müller,Novák,O''Neil,Rao,Yılmaz}'::text[]) as last,
      unnest('{Accra,Kraków,Lisbon,Malmö,Osaka,São Paulo,Zürich}'::text[]) as city;
  create table orders as
    select id,
      1 + abs(hashint4(id)) % 1365 as customer_id,
      ('{New,Packed,Shipped,Delivered,Returned}'::text[])[1 + abs(hashint4(id + 1000000)) % 5] as status,
      ((500 + abs(hashint4(id + 2000000)) % 200000) * 0.01)::numeric(8, 2) as amount,
      case when id % 23 > 0 then date '2022-01-01' + id / 70 + abs(hashint4(-id)) % 30 end as due
    from generate_series(1, 100000) as id;
  alter table customers add primary key (id);
  alter table orders add primary key (id);
`);

// Kysely's PostgreSQL dialect asks no more of a pool than this.
const client = { query: (text, parameters) => lite.query(text, parameters), release() {} };
const db = new Kysely({
  dialect: new PostgresDialect({ pool: { connect: async () => client, end: () => lite.close() } }),
});

// Stored without case and accents, so that a search does not work that out again for every order.
for (const name of ['first', 'last', 'city']) {
  const stored = sql`${sql.id(`${name}_match`)} text collate "C" generated always as (${matchText(name)}) stored`;
  await sql`alter table customers add ${stored}`.execute(db);
}
await sql`analyze customers, orders (id, customer_id)`.execute(db);

export default createTableHandler({
  db,
  select(request) {
    // An app would take the scope from its session.
    const city = new URL(request.url).searchParams.get('city');
    return db
      .selectFrom('orders')
      .innerJoin('customers', 'customers.id', 'orders.customer_id')
      .select(['orders.id', 'status', 'amount', 'due'])
      .select(['first', 'last', 'city', 'first_match', 'last_match', 'city_match'])
      .$if(!!city, (orders) => orders.where('city', '=', city));
  },
  columns: {
    id: 'number',
    first: { type: 'text', match: sql.ref('first_match') },
    last: { type: 'text', match: sql.ref('last_match') },
    city: { type: 'text', match: sql.ref('city_match') },
    status: 'text',
    amount: 'number',
    due: 'date',
  },
  // A download is a transaction, and all requests here share one connection.
  maxDownloads: 1,
});
