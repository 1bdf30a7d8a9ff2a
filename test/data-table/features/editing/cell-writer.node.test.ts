import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { writableTable } from './writer-harness.js';

const editable = (...models) => models.map((model) => ({ editable: true, ...model }));
const counts = (some) => ({ written: 0, refused: 0, readOnly: 0, pastEnd: 0, addedRows: 0, ...some });

describe('writing a block of cells', () => {
  it('writes the valid ones, and gives each of the others a message with its text, until that is undone', async () => {
    const data = [0, 1].map((n) => ({ name: 'a', n, state: 0, fixed: 1 }));
    const editOptions = [0, { value: 1, label: 'Open' }];
    const models = editable({ field: 'name', required: true }, { field: 'n' }, { field: 'state', editOptions });
    const table = writableTable(data, [...models, { field: 'fixed' }]);
    const lines = [
      ['b', '1,234.5', ' open', '2'],
      ['', 'many', '7', '2'],
      ['c', '1', '0', '2'],
    ];
    assert.deepEqual(await table.paste(lines), counts({ written: 3, refused: 3, readOnly: 2, pastEnd: 4 }));
    assert.deepEqual(table.data, [{ name: 'b', n: 1234.5, state: 1, fixed: 1 }, data[1]]);
    assert.deepEqual(table.messagesOf(data[1]), [
      'name: required',
      'n: entryRefused many invalidNumber',
      'state: entryRefused 7 notAnOption',
    ]);
    await table.history.go('undo');
    assert.deepEqual([table.data, table.messagesOf(data[1])], [data, []]);
  });

  it('keeps the message of a cell that it leaves alone', async () => {
    const table = writableTable([{ a: 1, b: 1 }], editable({ field: 'a' }, { field: 'b' }));
    await table.paste([['x', 'y']]);
    await table.paste([[undefined, '2']]);
    assert.deepEqual(table.messagesOf(table.data[0]), ['a: entryRefused x invalidNumber']);
  });

  it('shows a validator the cells before its own, and waits for a few rows at a time', async () => {
    let waiting = 0;
    let most = 0;
    async function validator(to, { from }) {
      most = Math.max(most, ++waiting);
      await new Promise(setImmediate);
      waiting--;
      return to < from && 'Too early.';
    }
    const data = Array.from({ length: 100 }, () => ({ from: 0, to: 0 }));
    const table = writableTable(data, editable({ field: 'from' }, { field: 'to', validator }));
    const result = await table.paste(data.map((_, i) => [`${i}`, '59']));
    assert.deepEqual([result, most], [counts({ written: 160, refused: 40 }), 32]);
  });

  it('writes to the newest form of a row that a feed changes meanwhile, and not to one that it removes', async () => {
    const validator = async () => {
      table.rows.supply.remove(0);
      table.rows.supply.put({ id: 1, n: 0, price: 9 });
    };
    const data = [0, 1].map((id) => ({ id, n: 0, price: 1 }));
    const table = writableTable(data, editable({ field: 'n', validator }), { rowKey: 'id' });
    assert.deepEqual(await table.paste([['5'], ['6']]), counts({ written: 1, refused: 1 }));
    assert.deepEqual(table.data, [{ id: 1, n: 6, price: 9 }]);
  });

  it('fires the events of each cell, and leaves out of the row those that the app cancels', async () => {
    const edits = [];
    const listener = (type, { column, newRow }) => (type === 'ace-edit' ? edits.push(newRow) : column !== 'b');
    const table = writableTable([{ a: 0, b: 0, c: 0 }], editable({ field: 'a' }, { field: 'b' }, { field: 'c' }), {
      listener,
    });
    assert.deepEqual(await table.paste([['1', '2', '3']]), counts({ written: 2, refused: 1 }));
    assert.deepEqual(edits, Array(2).fill({ a: 1, b: 0, c: 3 }));
  });

  it('refuses more than a million cells before it reads one', async () => {
    const table = writableTable([], editable({ field: 'a' }));
    const block = { rows: [], extraRows: 1_000_001, columns: table.rows.snapshot.columns, inputAt: assert.fail };
    await assert.rejects(table.cellWriter.write(block), RangeError);
  });

  const currency = (code) => ({ style: 'currency', currency: code });
  for (const [lang, old, format, text, value] of [
    ['en', 1, currency('USD'), '($1,234.50)', -1234.5],
    ['de', 1, currency('EUR'), '-1.234,50\u00a0€', -1234.5],
    ['en', 1, currency('USD'), '€5', 1],
    ['en', 1, { style: 'percent' }, '1.1%', 0.011],
    ['en-US', '2020-01-01', undefined, '3/4/2024', '2024-03-04'],
    ['en-GB', '2020-01-01', undefined, '3/4/2024', '2024-04-03'],
    ['de', '2020-01-01', undefined, '4. März 2024', '2024-03-04'],
    ['es', '2020-01-01', undefined, '4 de marzo de 2024', '2024-03-04'],
    ['fr', '2020-01-01', undefined, '4 févr. 2024', '2024-02-04'],
    ['ja', '2020-01-01', undefined, '2024年3月4日', '2024-03-04'],
    ['ja', '2020-01-01', undefined, '3/4/2024', '2020-01-01'],
    ['ar-EG', '2020-01-01', undefined, '٤\u200f/٣\u200f/٢٠٢٤', '2024-03-04'],
  ]) {
    it(`${value === old ? 'refuses' : 'reads'} ${text} in ${lang}`, async () => {
      const table = writableTable([{ v: old }], editable({ field: 'v', format }), { lang });
      await table.paste([[text]]);
      assert.equal(table.data[0].v, value);
    });
  }
});
