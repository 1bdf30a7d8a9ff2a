import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SharedList } from '../../../../src/data-table/model/rows/shared-list.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { tableOf } from '../harness.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it('lets go of the rows that its columns were inferred from', async () => {
  const rowsFrom = (first) => Array.from({ length: 5000 }, (_, i) => ({ id: first + i, due: '2024-03-10', n: '1,5' }));
  const table = tableOf(rowsFrom(0), [
    { field: 'id' },
    { field: 'due', format: { dateStyle: 'long' }, sortBy: 'id' },
    { field: 'n', formatter: String, filterBy: '{id} {n}' },
  ]);
  // A row that waits to be used again keeps its columns in this way.
  const { columns, rows } = (({ columns, store }) => ({ columns, rows: new WeakRef(store.rows) }))(table.show());
  table.show({ data: rowsFrom(10_000) });
  await setImmediate();
  collectGarbage();
  assert.equal(rows.deref()?.length, undefined);
  assert.equal(columns[0].key.text({ id: 7 }), '7');
});

it('does not go through all the rows to replace or append a few', (t) => {
  const rowOf = (id, n = id % 97) => ({ id, n, name: `row ${id}`, team: `team ${id % 7}` });
  const data = Array.from({ length: 20_000 }, (_, id) => rowOf(id));
  const table = tableOf(data, [{ field: 'n' }, { field: 'name' }, { field: 'team' }], [{ groupBy: 'team' }]);
  table.identity.readKey = (row) => row.id;
  const filters = { name: { value: '5', matchMode: 'notContains' }, n: { max: 50 } };
  table.show({ sort: [{ column: 'n', direction: 'asc' }], filters, search: 'row' });
  runNow(table.supply.stores.index());

  const reads = t.mock.getter(SharedList.prototype, 'array');
  for (const id of [7, 14, 21_000]) {
    table.supply.put(rowOf(id, -id));
    assert.equal(table.show().rows[0].id, id);
  }
  const lengths = reads.mock.calls.map(({ result }) => result.length);
  assert.deepEqual(new Set(lengths), new Set([1]));
});
