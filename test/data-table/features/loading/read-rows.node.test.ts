import assert from 'node:assert/strict';
import { it } from 'node:test';
import { readRows } from '../../../../src/data-table/features/loading/read-rows.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';

const read = (content) => runNow(readRows(Buffer.from(content)));
const rows = [
  { name: 'Zoë 🙂', n: 1 },
  { name: 'a\u2028b', n: null },
];
const lines = rows.map((row) => JSON.stringify(row));

it('reads the same rows however the file was saved', () => {
  const texts = [
    JSON.stringify(rows),
    `\r\n${JSON.stringify(rows, null, '\t')}\r\n`,
    lines.join('\n'),
    `${lines.join('\r\n\r\n')}\r\n`,
    lines.join('\r'),
  ];
  for (const text of texts) {
    const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const content of [text, `\ufeff${text}`, utf16(), utf16().swap16()]) assert.deepEqual(read(content), rows);
  }
  assert.deepEqual([read('[]'), read(lines[0])], [[], [rows[0]]]);
});

it('reads a long array in pieces, with no cut inside a string or a nested list', () => {
  const many = Array.from({ length: 30_000 }, (_, id) => ({ id, trap: '},{ é', nested: [{ a: 1 }, { b: 2 }] }));
  assert.deepEqual(read(JSON.stringify(many)), many);
});

it('names the cause when it cannot read a file', () => {
  const cases = [
    ['<!doctype html>', /HTML/],
    ['', /empty/],
    ['name,n\nZoe,1', /neither a JSON array nor JSON Lines/],
    ['[{"a":1},]', /not valid JSON/],
    [`${lines[0]}\n\n{"a":`, /line 3/],
    [JSON.stringify({ total: 2, items: rows }), /list in "items"/],
    [Buffer.from('[{"name":"Zoë"}]', 'latin1'), /not valid UTF-8/],
    [Buffer.from('[{"a":1}]', 'utf16le'), /no byte-order mark/],
  ];
  for (const [content, message] of cases) assert.throws(() => read(content), message);
});
