import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { GroupFacts } from '../../../../src/data-table/features/conditional-rows/group-facts.js';
import { choicesOf } from '../../../../src/data-table/features/filtering/choices.js';
import { Folds } from '../../../../src/data-table/model/groups/folds.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, tableOf } from '../harness.js';

const COLUMNS = [{ field: 'name' }, { field: 'price' }, { field: 'day', type: 'date' }, { field: 'team' }];

const id = fc.nat(40);
const row = fc.record({
  id,
  name: fc.constantFrom('a', 'A', 'á', 'b', 'b2', 'b10', '007', '7', '', null),
  price: fc.constantFrom(1, 2, 0.1, -100, 100.1, '2', null, 'n/a'),
  day: fc.constantFrom('2024-01-01', '2024-01-01T00:00:00', '2023-05-05', null, 'soon'),
  team: fc.constantFrom('x', 'y', 'X', null),
  flag: fc.boolean(),
});
const step = fc.oneof(
  fc.record({ put: fc.array(row, { maxLength: 4 }) }),
  fc.record({ remove: fc.array(id, { maxLength: 3 }) }),
  fc.record({ insert: row, at: fc.nat() }),
  fc.record({ move: fc.nat(), at: fc.nat() }),
  fc.record({ mutate: row, isCopied: fc.boolean() }),
);
const request = fc.record({
  sort: fc.uniqueArray(
    fc.record({ column: fc.constantFrom('name', 'price', 'day', 'team'), direction: fc.constantFrom('asc', 'desc') }),
    { maxLength: 2, selector: ({ column }) => column },
  ),
  filters: fc.constantFrom({}, { name: { value: 'b' } }, { price: { min: 1 } }, { team: { values: ['x', null] } }),
  search: fc.constantFrom('', '', 'a'),
  pageSize: fc.constantFrom(0, 0, 7),
  folds: fc.constantFrom(new Folds(), new Folds(false, ['["x"]']), new Folds(true, ['["x"]'])),
});
const rules = fc.subarray([
  { groupBy: 'team', pos: 'before', collapsible: true },
  { groupBy: 'price' },
  { showWhen: 'flag' },
  { predicate: (_, index) => index % 3 === 0 },
  { interval: 4 },
]);

/** Does a step to a table, and gives the array that it should then have. */
function apply(table, data, { put, remove, insert, move, at, mutate, isCopied }) {
  if (put) {
    for (const fresh of put) {
      table.supply.put(fresh);
      const position = data.findIndex(({ id }) => id === fresh.id);
      data = position < 0 ? [...data, fresh] : data.with(position, fresh);
    }
    return data;
  }
  if (remove) {
    for (const key of remove) table.supply.remove(key);
    return data.filter(({ id }) => !remove.includes(id));
  }
  if (mutate) {
    const old = data.find(({ id }) => id === mutate.id);
    if (!old) return data;
    Object.assign(old, mutate);
    return apply(table, data, { put: [isCopied ? { ...old } : old] });
  }
  const moved = insert ?? data[move % data.length];
  if (!moved) return data;
  const others = data.filter(({ id }) => id !== moved.id);
  const next = others.toSpliced(at % (others.length + 1), 0, moved);
  table.supply.assign(next);
  return next;
}

/** All that a snapshot says. */
function describe(snapshot) {
  const { rows, layout, groups, columns } = snapshot;
  const facts = new GroupFacts(snapshot);
  const lines = Array.from({ length: layout.count }, (_, line) => layout.at(line)).map(({ index, rule }) => {
    const group = rule?.level >= 0 && facts.of(rows[index], index, rule.level);
    return [index, rule?.id, group && [group.count, group.sum.price, group.avg.price, group.min.day, group.max.price]];
  });
  const choices = columns.map((column) => runNow(choicesOf(column, snapshot)));
  const lists = choices.map((list) => list.map(({ label, count }) => `${label} ${count}`).sort());
  return { ids: rows.map(({ id }) => id), rows, lines, lists, openings: [...(groups.openings ?? [])] };
}

function keyed(data, rules, columns = COLUMNS) {
  const table = tableOf(data, columns, rules);
  table.identity.readKey = (row) => row.id;
  return table;
}

it('gives exactly a fresh run’s result after any series of changes, ties included', () => {
  let patched = 0;
  check(
    fc.property(
      fc.uniqueArray(row, { maxLength: 30, size: 'max', selector: ({ id }) => id }),
      request,
      rules,
      fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 8 }),
      fc.boolean(),
      (initial, request, rules, frames, isIndexed) => {
        let data = structuredClone(initial);
        const table = keyed(data, rules);
        let last = table.show(request);
        describe(last);
        for (const steps of structuredClone(frames)) {
          if (isIndexed) runNow(table.supply.stores.index());
          for (const step of steps) data = apply(table, data, step);
          const snapshot = table.show();
          assert.deepEqual(table.supply.data, data);
          assert.deepEqual(describe(snapshot), describe(keyed(data, rules).show(request)));
          if (snapshot.view.spliceSince(last.view)) patched++;
          last = snapshot;
        }
      },
    ),
    250,
  );
  assert.ok(patched > 300, `only ${patched} of the changes were patched`);
});

function counted(count) {
  const read = new Set();
  const make = (id, price) => ({
    id,
    team: `team ${id % 7}`,
    get price() {
      read.add(id);
      return price;
    },
  });
  return { read, make, data: Array.from({ length: count }, (_, id) => make(id, (id * 7919) % 10_007)) };
}

for (const way of ['changes', 'a new array']) {
  it(`reads few of 50,000 rows to take three changed ones as ${way}`, () => {
    const { read, make, data } = counted(50_000);
    const table = keyed(data, [{ groupBy: 'team' }], [{ field: 'price' }, { field: 'team' }]);
    const look = (snapshot) => [
      new GroupFacts(snapshot).of(snapshot.rows[0], 0, 0).sum.price,
      runNow(choicesOf(snapshot.columns[0], snapshot)).length,
    ];
    const request = { sort: [{ column: 'price', direction: 'desc' }], filters: { price: { min: 10 } } };
    look(table.show(request));
    read.clear();
    const next = [make(-1, 5000.5), ...data.with(7, make(7, 20_000)).toSpliced(100, 1)];
    if (way === 'a new array') table.supply.assign(next);
    else {
      table.supply.put(next[8]);
      table.supply.put(next[0]);
      table.supply.remove(100);
    }
    const seen = look(table.show());
    assert.ok(read.size < 100, `${read.size} rows were read`);
    assert.deepEqual(
      seen,
      look(keyed(next, [{ groupBy: 'team' }], [{ field: 'price' }, { field: 'team' }]).show(request)),
    );
  });
}

it('reads every row again when the same objects come in a new array, since they were changed in place', () => {
  const data = [3, 1, 2].map((price, id) => ({ id, price }));
  const table = keyed(data, []);
  table.show({ sort: [{ column: 'price', direction: 'asc' }] });
  data[0].price = 0;
  assert.deepEqual(
    table.show({ data: [...data] }).rows.map(({ id }) => id),
    [0, 1, 2],
  );
  data.push({ id: 3, price: -1 });
  assert.deepEqual(
    table.show({ data }).rows.map(({ id }) => id),
    [3, 0, 1, 2],
  );
});

it('learns the type and the fields that the first values bring to a large table', () => {
  const table = keyed(
    Array.from({ length: 5000 }, (_, id) => ({ id, note: null })),
    [],
    null,
  );
  table.show();
  table.supply.put({ id: 9, note: 5, extra: 'x' });
  const types = table.show().columns.map(({ name, key }) => `${name} ${key.type}`);
  assert.deepEqual(types, ['id number', 'note number', 'extra text']);
});

it('reads few keys for each change of a feed that has left no rest since the rows came', () => {
  const table = keyed(counted(5000).data, []);
  let reads = 0;
  table.identity.readKey = ({ id }) => (reads++, id);
  table.show();
  for (const price of [1, 2, 3]) {
    reads = 0;
    table.supply.put({ id: 4999, price });
    assert.equal(table.show().rows.at(-1).price, price);
  }
  assert.ok(reads < 50, `the last change read ${reads} keys`);
});
