import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { gridOf, read, rowsOf } from './harness.js';

const rows = [
  { name: 'Zoë 🙂', n: 1 },
  { name: 'a\u2028b', n: null },
];
const lines = rows.map((row) => JSON.stringify(row));
const readValue = (value, options?) => rowsOf(JSON.stringify(value), options);

it('reads the same rows however the file was saved', async () => {
  const texts = [
    JSON.stringify(rows),
    `\r\n${JSON.stringify(rows, null, '\t')}\r\n`,
    lines.join('\n'),
    `${lines.join('\r\n\r\n')}\r\n`,
    lines.join('\r'),
    rows.map((row) => JSON.stringify(row, null, 2)).join('\n'),
  ];
  for (const text of texts) {
    const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const content of [text, `\ufeff${text}`, utf16(), utf16().swap16(), utf16().subarray(2)]) {
      assert.deepEqual(await rowsOf(content), rows);
    }
  }
  assert.deepEqual([await rowsOf('[]'), await rowsOf(lines[0])], [[], [rows[0]]]);
  assert.deepEqual(await rowsOf(Buffer.from('[{"name":"Zoë"}]', 'latin1')), [{ name: 'Zoë' }]);
});

it('reads a long array in pieces, with no cut inside a string or a nested list', async () => {
  const many = Array.from({ length: 30_000 }, (_, id) => ({ id, trap: '},{ é', nested: [{ a: 1 }, { b: 2 }] }));
  assert.deepEqual(await readValue(many), many);
  assert.deepEqual(await readValue({ page: { items: many }, links: many.slice(0, 9000) }), many);
});

it('reads a long list in slices, wherever it is wrapped', async () => {
  const many = Array.from({ length: 60_000 }, (_, id) => ({ id, name: 'A name' }));
  const shares = [];
  const options = { rowsPath: '1.rows', onProgress: (share) => shares.push(share) };
  assert.equal((await readValue([{ page: 1 }, { rows: many }], options)).length, many.length);
  assert.ok(new Set(shares.map((share) => share.toFixed(1))).size > 4);
});

it('reads a string of megabytes whole, wherever its escapes fall', async () => {
  for (const padding of ['', 'a', 'aa']) {
    const row = { text: padding + '"]'.repeat(1_000_000), n: 1 };
    assert.ok(JSON.stringify(await readValue([row, row])) === JSON.stringify([row, row]));
  }
});

it('gives what JSON.parse does for any array of objects', () => {
  const row = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));
  const isSame = async (value, indent) => {
    const text = JSON.stringify(value, null, indent);
    fc.pre(!/\d{16}/.test(text.replace(/\.\d+/g, '')));
    assert.deepEqual(await rowsOf(text), JSON.parse(text));
  };
  return fc.assert(fc.asyncProperty(fc.array(row), fc.nat(2), isSame), { seed: 18, numRuns: 200 });
});

it('finds the one list of rows in a wrapper, at any depth', async () => {
  const links = [{ rel: 'next' }];
  const wrappers = [
    { data: rows },
    { results: rows, count: 2, tags: ['a'], notes: [] },
    { a: { b: { orders: rows } } },
    { meta: { links }, data: rows, errors: [] },
    { schema: { fields: [{ name: 'name' }] }, data: rows },
  ];
  for (const wrapper of wrappers) assert.deepEqual(await readValue(wrapper), rows);
  assert.deepEqual([await readValue({ orders: [] }), await readValue({ data: [], meta: { links } })], [[], []]);
});

it('asks for rows-path where there are several lists, and follows it', async () => {
  await assert.rejects(readValue({ nodes: rows, links: rows }), /"nodes" and "links".*Set rows-path/);
  await assert.rejects(readValue({ data: [], facets: rows }), /"data" and "facets"/);
  await assert.rejects(readValue({ data: null, errors: [{ message: 'No access' }] }), /No access/);
  assert.deepEqual(await readValue({ a: [{}], b: { c: rows } }, { rowsPath: 'b.c' }), rows);
  assert.deepEqual(await readValue([{ page: 1 }, rows], { rowsPath: '1' }), rows);
  await assert.rejects(readValue({ a: rows }, { rowsPath: 'b' }), /no list at "b"/);
});

it('names the columns of rows that are arrays', async () => {
  const [names, ...body] = [['name', 'n'], ['Al', 1], ['Bo', 2]]; // prettier-ignore
  const texts = [
    JSON.stringify([names, ...body]),
    JSON.stringify({ range: 'A1:B3', values: [names, ...body] }),
    JSON.stringify({ columns: names, index: [0, 1], data: body }),
    JSON.stringify({ fields: names.map((name) => ({ name })), rows: body }),
    [names, ...body].map((row) => JSON.stringify(row)).join('\n'),
  ];
  for (const text of texts) assert.deepEqual(await gridOf(text), [names, ...body]);
});

it('leaves arrays as they are where nothing names them, or the page reads them by position', async () => {
  const [words, named] = [[['Al', 'Oslo'], ['Bo', 'Rome']], [['name', 'n'], ['Al', 1]]]; // prettier-ignore
  assert.deepEqual(await readValue(words), words);
  assert.deepEqual(await readValue(named, { wantedFields: ['0', '1'] }), named);
  assert.deepEqual(await readValue(named, { headerRow: 0 }), named);
  for (const options of [{ headerRow: 1 }, { wantedFields: ['Oslo'] }]) {
    assert.deepEqual(await readValue(words, options), [{ Al: 'Bo', Oslo: 'Rome' }]);
  }
});

it("reads Python's NaN and Infinity, and keeps long ids whole, but not inside text", async () => {
  const text =
    '[{"a": NaN, "b": -Infinity, "c": ": NaN \\" ,NaN", "id": 12345678901234567890, "d": 0.12345678901234567}]';
  const expected = { a: null, b: -Infinity, c: ': NaN " ,NaN', id: '12345678901234567890', d: 0.12345678901234566 };
  assert.deepEqual(await rowsOf(text), [expected]);
});

it("keeps the file's order of keys such as 2024", async () => {
  const row = '{"name": {"1": 0}, "2024": 1, "2023": 2}';
  for (const text of [`[${row}, {"x": 1}]`, `{"7": 1, "data": [${row}, {"x": 1}]}`, `${row}\n{"x": 1}`]) {
    assert.deepEqual((await read(text)).fields, ['name', '2024', '2023', 'x']);
  }
  const { fields } = await read(readFileSync('node_modules/vega-datasets/data/budget.json'));
  assert.equal(fields[0], 'Source Category Code');
  assert.equal(fields[fields.indexOf('TQ') - 1], '1976');
});

it('names the cause when it cannot read a file', async () => {
  const cases = [
    ['<!doctype html>', /HTML/],
    ['', /empty/],
    ['[{"a":1},]', /not valid JSON/],
    ['[{"a":1},\n{"a":2}', /line 2: it ends too soon/],
    [`${lines[0]}\n\n{"a":`, /line 3/],
    [`[\n${lines[0]},\n{'a': 1}]`, /line 3/],
    [`// Exported today\n[${lines[0]}]`, /no comments/],
  ];
  for (const [content, message] of cases) await assert.rejects(read(content), message);
});
