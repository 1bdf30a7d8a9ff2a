import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { Folds } from '../../../../src/data-table/model/groups/folds.js';
import { check } from '../../model/harness.js';
import { writableTable } from '../editing/writer-harness.js';

const COLUMNS = [
  { field: 'name', type: 'text' },
  { field: 'n', type: 'number', validator: (n) => n === 7 && 'Not 7.' },
  { field: 'day', type: 'date', required: true },
  { field: 'address.city', type: 'text' },
  { field: 'address.zip', type: 'number' },
].map((model) => ({ ...model, editable: true }));

const values = fc.record(
  {
    name: fc.constantFrom('a', 'b', '', null, undefined),
    n: fc.constantFrom(1, -0, NaN, '2.50', 3n, 'n/a', null),
    day: fc.constantFrom('2024-01-31', new Date(2020, 1, 2), 'Dec 25, 2024', null),
    address: fc.constantFrom({ city: 'Oslo' }, { zip: 1 }, {}, null, undefined),
  },
  { requiredKeys: [], noNullPrototype: true },
);
const cell = fc.constantFrom('a', 'z', '', '7', '12.5', '2025-03-04', { value: 4 }, { value: null }, undefined);
const lines = fc.integer({ min: 1, max: 5 }).chain((width) => {
  return fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 });
});
const action = fc.oneof(
  { weight: 4, arbitrary: fc.record({ lines, top: fc.nat(8), left: fc.nat(4) }) },
  { weight: 2, arbitrary: fc.record({ remove: fc.uniqueArray(fc.nat(8), { minLength: 1, maxLength: 3 }) }) },
  { weight: 3, arbitrary: fc.record({ go: fc.constantFrom('undo', 'undo', 'redo') }) },
  fc.record({ revert: fc.constant(true) }),
  fc.record({
    sort: fc.constantFrom([], [{ column: 'name', direction: 'desc' }], [{ column: 'n', direction: 'asc' }]),
    search: fc.constantFrom('', '', 'a'),
  }),
);
const story = [fc.array(values, { maxLength: 8 }), fc.array(action, { maxLength: 14, size: 'max' })];

/** Each row holds the next two, which makes a tree of some depth. */
function nested(rows, at = 0) {
  const children = [2 * at + 1, 2 * at + 2].filter((child) => child < rows.length).map((child) => nested(rows, child));
  return children.length ? { ...rows[at], children } : rows[at];
}

async function act(table, { lines, top, left, remove, go, revert, ...request }) {
  const { writer, rows } = table;
  if (lines) await table.paste(lines, Math.min(top, table.show().length), left);
  if (go) await table.history.go(go);
  if (revert) await table.changes.revert();
  if (remove) {
    const picked = remove.flatMap((index) => table.show()[index] ?? []);
    const isInside = (row, outer) => outer.children?.some((child) => child === row || isInside(row, child));
    const outermost = picked.filter((row) => !picked.some((outer) => isInside(row, outer)));
    const plan = { kind: 'remove', rows: outermost.map((row) => ({ row, position: rows.supply.rows.indexOf(row) })) };
    await writer.run(() => writer.perform('user', [plan]));
  }
  table.show(request);
}

async function play(rows, actions, { isTree, rowKey, listener }) {
  const keyed = rows.map((row, id) => ({ ...row, id }));
  const data = isTree && keyed.length ? [nested(keyed)] : keyed;
  const first = structuredClone(data);
  let id = 100;
  const tree = isTree ? { childrenKey: 'children', folds: new Folds(false) } : undefined;
  const table = writableTable(data, COLUMNS, { rowKey, tree, listener, newRow: () => ({ id: id++ }) });
  for (const each of actions) await act(table, each);
  return { table, first };
}

async function goAllTheWay(table, direction) {
  let count = 0;
  for (; table.history.can(direction); count++) await table.history.go(direction);
  return count;
}

describe('any series of actions', () => {
  for (const [what, setup] of Object.entries({
    'rows with keys': { rowKey: 'id' },
    'rows with none': {},
    'a tree with keys': { rowKey: 'id', isTree: true },
    'a tree with none': { isTree: true },
  })) {
    it(`on ${what}, undone, gives back the first data exactly, and redone, the last`, () =>
      check(
        fc.asyncProperty(...story, async (rows, actions) => {
          const { table, first } = await play(rows, actions, setup);
          await goAllTheWay(table, 'redo');
          const last = structuredClone(table.data);
          await goAllTheWay(table, 'undo');
          assert.deepEqual([table.data, table.changes.value], [first, { added: [], updated: [], removed: [] }]);
          await goAllTheWay(table, 'redo');
          assert.deepEqual([table.data, table.problems], [last, []]);
        }),
      ));

    it(`on ${what}, reverted, gives back the first data exactly`, () =>
      check(
        fc.asyncProperty(...story, async (rows, actions) => {
          const { table, first } = await play(rows, actions, setup);
          await table.changes.revert();
          assert.deepEqual(table.data, first);
        }),
      ));
  }

  it('keeps right an app that saves on each event, and one that saves the changes', () =>
    check(
      fc.asyncProperty(...story, async (rows, actions) => {
        const byId = (list) => new Map(list.map((row) => [row.id, row]));
        const onEvents = byId(rows.map((row, id) => ({ ...row, id })));
        const onSave = new Map(onEvents);
        function listener(type, detail) {
          if (type === 'ace-edit') onEvents.set(detail.row.id, detail.newRow);
          if (type === 'ace-add') for (const row of detail.rows) onEvents.set(row.id, row);
          if (type === 'ace-remove') for (const row of detail.rows) onEvents.delete(row.id);
        }
        const { table } = await play(rows, actions, { rowKey: 'id', listener });
        const { added, updated, removed } = table.changes.value;
        for (const row of [...added, ...updated]) onSave.set(row.id, row);
        for (const row of removed) onSave.delete(row.id);
        assert.deepEqual(onEvents, byId(table.data));
        assert.deepEqual(onSave, byId(table.data));
      }),
    ));
});
