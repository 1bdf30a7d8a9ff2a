// One table state goes to the in-memory model and, as a query, to the handler on each database. They must agree.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { openDatabases } from './databases.js';
import { ask, download, recordsOf, replyTo, scrollThrough } from './harness.js';
import { seed, thingsIn } from './things.js';

const RUNS = Number(process.env.ACE_TEST_RUNS ?? 500);
const check = (share, ...property) => fc.assert(fc.asyncProperty(...property), { seed, numRuns: RUNS * share });

const isBlank = (value) => value === null || !String(value).trim();
const idsIn = (rows) => rows.map(({ id }) => id);

/** What a value is compared by. A number may come as text, and one time be written in several ways. */
function comparable(value, { type }) {
  if (isBlank(value)) return null;
  return { number: Number, date: Date.parse }[type]?.(value) ?? value;
}

function periodStart(value, period) {
  if (isBlank(value)) return null;
  const day = value.endsWith('Z') ? new Date(value).toLocaleDateString('sv') : value.slice(0, 10);
  const month = Number(day.slice(5, 7));
  const firstMonth = { year: 1, quarter: month - ((month - 1) % 3), month }[period];
  return firstMonth ? `${day.slice(0, 4)}-${String(firstMonth).padStart(2, '0')}-01` : day;
}

function totalOf(rows, { field, aggregate }, spec) {
  const values = rows.map((row) => comparable(row[field], spec)).filter((value) => value !== null);
  if (aggregate === 'count') return values.length;
  if (aggregate === 'distinct') return new Set(values).size;
  if (!values.length) return null;
  if (aggregate === 'min' || aggregate === 'max') return Math[aggregate](...values);
  return values.reduce((sum, value) => sum + value) / (aggregate === 'avg' ? values.length : 1);
}

function assertTotals(sent, rows, aggregates, fields) {
  assert.deepEqual(Object.keys(sent), Object.keys(aggregates));
  for (const [name, total] of Object.entries(aggregates)) {
    const spec = fields[total.field];
    const expected = totalOf(rows, total, spec);
    const got = /count|distinct/.test(total.aggregate) ? sent[name] : comparable(sent[name], spec);
    const tolerance = spec.type === 'date' ? 0 : 1e-12 * (1 + Math.abs(expected));
    const isRight = expected === null || got === null ? got === expected : Math.abs(got - expected) <= tolerance;
    assert.ok(isRight, `the ${total.aggregate} of ${total.field} is ${got}, not ${expected}`);
  }
}

function summariesOf(fields) {
  const names = Object.keys(fields).filter((field) => !fields[field].stored.endsWith('[]'));
  const offered = { number: ['sum', 'avg', 'min', 'max'], date: ['min', 'max'] };
  const totals = names.flatMap((field) =>
    ['count', 'distinct', ...(offered[fields[field].type] ?? [])].map((aggregate) => ({ field, aggregate })),
  );
  const periods = (field) => (fields[field].type === 'date' ? ['year', 'quarter', 'month', 'day'] : []);
  return fc.record({
    aggregates: fc.array(fc.constantFrom(...totals), { maxLength: 4 }).map((list) => ({ ...list })),
    level: fc.constantFrom(
      ...names.flatMap((field) => [undefined, ...periods(field)].map((period) => ({ field, period }))),
    ),
    direction: fc.constantFrom('asc', 'desc'),
    pick: fc.nat(),
  });
}

for (const database of await openDatabases()) {
  describe(database.name, async () => {
    const { fields, handler, rows, seeded, states, bothSides } = await thingsIn(database);

    it('sends what was stored', () => {
      const plain = ({ id, first, count, ratio, share, paid, due, price }) => [
        ...[id, first, count, ratio, share, paid, due],
        price && Number(price),
      ];
      assert.deepEqual(rows.map(plain), seeded.map(plain));
    });

    it('gives the rows and the total that the in-memory table gives', async () => {
      let telling = 0;
      await check(1, states, async (state) => {
        const { query, view } = bothSides(state);
        if (view.length > 0 && view.length < rows.length) telling++;
        const expected = { rows: view.slice(query.offset, query.offset + query.limit), total: view.length };
        assert.deepEqual(await ask(handler, query), expected);
      });
      assert.ok(telling > RUNS / 4, `only ${telling} states kept some rows and dropped others`);
    });

    it('gives the same rows by cursor, with no offset, and in a download', () =>
      check(0.1, states, fc.integer({ min: 15, max: 60 }), async (state, limit) => {
        const { query, view } = bothSides(state);
        database.log.length = 0;
        assert.deepEqual(await scrollThrough(handler, { ...query, limit }), view);
        assert.ok(!database.log.some(({ sql }) => / offset /.test(sql)));
        const csv = { columns: [{ header: 'Id', fields: ['id'] }] };
        assert.deepEqual(
          (await recordsOf(await download(handler, { ...query, csv }))).flat().slice(1).map(Number),
          idsIn(view),
        );
      }));

    it('totals and groups those rows, and opens a group to the rows that it counted', () =>
      check(0.2, states, summariesOf(fields), async (state, { aggregates, level, direction, pick }) => {
        const { query: whole, view } = bothSides(state);
        const query = { ...whole, offset: 0, limit: 1000, aggregates };
        const { totals, total } = await replyTo(handler, { ...query, ask: 'totals' });
        assert.equal(total, view.length);
        assertTotals(totals, view, aggregates, fields);

        const spec = fields[level.field];
        const keyOf = (value) => (level.period ? periodStart(value, level.period) : comparable(value, spec));
        const rowsOf = (key) => view.filter((row) => keyOf(row[level.field]) === keyOf(key));
        const { groups } = await replyTo(handler, { ...query, ask: 'groups', groupBy: { ...level, direction } });
        const keys = groups.map(({ key }) => (level.period ? key : keyOf(key)));
        const expectedKeys = [...new Set(view.map((row) => keyOf(row[level.field])))];
        assert.deepEqual(keys.toSorted(), expectedKeys.toSorted());
        for (const group of groups) {
          assert.equal(group.count, rowsOf(group.key).length);
          assertTotals(group.totals, rowsOf(group.key), aggregates, fields);
        }
        if (spec.type !== 'text') {
          const sign = direction === 'asc' ? 1 : -1;
          assert.deepEqual(
            keys,
            keys.toSorted((a, b) => (a === null) - (b === null) || sign * (a > b ? 1 : -1)),
          );
        }
        if (!groups.length) return;
        const { key } = groups[pick % groups.length];
        assert.deepEqual((await ask(handler, { ...query, within: [{ ...level, key }] })).rows, rowsOf(key));
      }));

    it('lists choices that cover every row, each with as many rows as choosing it keeps', async () => {
      const [state] = fc.sample(states, { seed, numRuns: 1 });
      for (const name of [...Object.keys(fields), 'either', 'amounts', 'whole']) {
        const choosing = (value) =>
          bothSides({ ...state, search: '', filters: [[name, { values: [value], matchMode: 'exact' }]] });
        const { choices, hasMore } = await replyTo(handler, {
          ask: 'choices',
          choicesOf: choosing('0').query.filters[name],
          limit: 1000,
        });
        // What is only an accent is nothing to a filter.
        const named = choices.filter(({ value }) => !/^[´\s]+$/.test(value));
        const kept = named.map(({ value }) => idsIn(choosing(value).view));
        assert.deepEqual(
          named,
          named.map(({ value }, i) => ({ value, count: kept[i].length })),
          name,
        );
        assert.equal(hasMore, false);
        const unnamed = choices.filter((choice) => !named.includes(choice)).reduce((sum, { count }) => sum + count, 0);
        assert.ok(new Set(kept.flat()).size >= rows.length - unnamed, `some rows are in no choice of ${name}`);
      }
    });

    it('selects those rows but for some keys, or the keys alone', () =>
      check(0.05, states, fc.uniqueArray(fc.nat(220)), async (state, keys) => {
        const { query, view } = bothSides(state);
        async function selectedIds(given) {
          const selected = await handler.selected(
            { query: given, keys, keyField: 'id' },
            new Request('http://localhost/'),
          );
          return idsIn(await selected.select('id').orderBy('id').execute());
        }
        const inOrder = (test) => idsIn(rows.filter(test));
        assert.deepEqual(
          await selectedIds(query),
          inOrder((row) => view.includes(row) && !keys.includes(row.id)),
        );
        assert.deepEqual(
          await selectedIds(null),
          inOrder((row) => keys.includes(row.id)),
        );
      }));
  });
}
