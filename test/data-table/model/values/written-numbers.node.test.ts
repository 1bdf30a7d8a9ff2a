import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { totallerOf } from '../../../../src/data-table/model/totals/totaller.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { inputText } from '../../../../src/data-table/model/values/input-text.js';
import { readFilterNumber, writtenLike } from '../../../../src/data-table/model/values/typed-number.js';
import { tableOf, valuesAfter } from '../harness.js';

const rowsOf = (values) => values.map((v) => ({ v }));
const shown = (values, model = {}, lang = 'en') => tableOf(rowsOf(values), [{ field: 'v', ...model }]).show({ lang });
const keyOf = (...given) => shown(...given).columns[0].key;
const filtered = (values, filter, model, lang = 'en') => valuesAfter(values, { filters: { v: filter }, lang }, model);

function numbersOf(values, model, lang) {
  const key = keyOf(values, model, lang);
  return key.type === 'number' ? values.map(key.toNumber) : key.type;
}

function totalOf(snapshot, aggregate, column = snapshot.columns[0]) {
  const totaller = runNow(totallerOf(column, aggregate, snapshot));
  return runNow(totaller({ from: 0, to: snapshot.view.count, order: snapshot.view.order }));
}

it('reads numbers as people write them, and shows them as given', () => {
  const cases = {
    '1,234.50': 1234.5,
    '1.234,50': 1234.5,
    '1 234,5': 1234.5,
    '1\u202f234,5\u00a0€': 1234.5,
    "CHF 1'234.50": 1234.5,
    '12,34,567.5': 1234567.5,
    '$1,200': 1200,
    '$.50': 0.5,
    'R$ 5,50': 5.5,
    '-€5': -5,
    '€ -5': -5,
    '\u22125 kr': -5,
    '500-': -500,
    '(500)': -500,
    '($1,200.00)': -1200,
    '12%': 0.12,
    '+1.1 %': 0.011,
  };
  for (const [v, number] of Object.entries(cases)) {
    assert.deepEqual(numbersOf([v]), [number], v);
    assert.equal(keyOf([v]).text({ v }), v);
  }
});

it('reads exponents as spreadsheets and Python write them, with either mark, in any language', () => {
  for (const lang of ['en', 'de']) {
    assert.deepEqual(numbersOf(['1.234E+03', '-4.21E+01', '1e-05', '2.500'], {}, lang), [1234, -42.1, 0.00001, 2.5]);
    assert.deepEqual(numbersOf(['1,234E+03', '9,9E-01', '1E+21', '2,500'], {}, lang), [1234, 0.99, 1e21, 2.5]);
  }
  assert.deepEqual(numbersOf(['1,5E+03', '1.5E+03'], { type: 'number', decimalMark: ',' }), [1500, NaN]);
  assert.equal(totalOf(shown(['1,5E+03', '2,5E-01']), 'sum').value, 1500.25);
  assert.equal(numbersOf(['12E345', '1E5']), 'text');
});

it('leaves as text what only looks like a number', () => {
  const texts = ['192.168.100.200', '+49 170 123', '555-1234', '1,2,3', '1.2.10', 'TOP 10', 'A1', '5 kg', '(5', '--5'];
  for (const text of texts) assert.equal(numbersOf([text]), 'text', text);
  assert.equal(numbersOf(['1.5', '2,5']), 'text');
});

it('takes the decimal mark from the column, then from its values, then from the language', () => {
  assert.deepEqual(numbersOf(['1,234', '2,5']), [1.234, 2.5]);
  assert.deepEqual(numbersOf(['1.234', '2.5'], {}, 'de'), [1.234, 2.5]);
  assert.deepEqual(numbersOf(['1,234', '1,000,000'], {}, 'de'), [1234, 1e6]);
  assert.deepEqual(
    ['en', 'de', 'fr'].map((lang) => [...numbersOf(['1,234'], {}, lang), ...numbersOf(['1.234'], {}, lang)]),
    [
      [1234, 1.234],
      [1.234, 1234],
      [1.234, 1.234],
    ],
  );
  assert.deepEqual(numbersOf(['1,234'], { decimalMark: ',' }), [1.234]);
  assert.deepEqual(numbersOf(['1.234'], { decimalMark: '.' }, 'de'), [1.234]);
});

it('keeps the decimal point of a column that the app has called numbers', () => {
  assert.deepEqual(numbersOf(['1.234'], { type: 'number' }, 'de'), [1.234]);
  assert.deepEqual(numbersOf(['1.234'], { format: {} }, 'de'), [1.234]);
});

it('finds the one value in very many that tells the mark', () => {
  const values = Array.from({ length: 50_000 }, (_, i) => (i === 31_337 ? '2,5' : '1,234'));
  assert.equal(keyOf(values).toNumber('1,234'), 1.234);
});

it('is not made text by placeholders, however many there are', () => {
  const placeholders = [
    'N/A',
    '-',
    '—',
    'n.a.',
    'NULL',
    '#DIV/0!',
    '#N/A',
    '?',
    '$ -',
    'TBD',
    '\\N',
    '(blank)',
    '-inf',
  ];
  const among = (value) =>
    Array.from({ length: 30_000 }, (_, i) => (i === 20_011 ? value : placeholders[i % placeholders.length]));
  assert.deepEqual(
    [keyOf(among('$5')).type, keyOf(among('2024-03-10')).type, keyOf(among('-')).type],
    ['number', 'date', 'text'],
  );
});

it('sorts, ranges and totals every year of the US budget by value', () => {
  const data = JSON.parse(readFileSync('node_modules/vega-datasets/data/budget.json', 'utf8'));
  const years = Object.keys(data[0]).filter((name) => /^(\d{4}|TQ)$/.test(name));
  assert.equal(years.length, 60);
  const table = tableOf(data);
  for (const year of years) {
    const amount = (row) => Number(String(row[year]).replaceAll(',', ''));
    const sorted = table.show({ sort: [{ column: year, direction: 'asc' }], filters: {} });
    assert.deepEqual(
      sorted.rows,
      data.toSorted((a, b) => amount(a) - amount(b)),
      year,
    );
    const sum = data.reduce((total, row) => total + amount(row), 0);
    const { value, text, skipped } = totalOf(
      sorted,
      'sum',
      sorted.columns.find(({ name }) => name === year),
    );
    assert.deepEqual([value, text, skipped], [sum, sum.toLocaleString('en'), 0], year);
    const { rows } = table.show({ sort: [], filters: { [year]: { min: 1000, max: '500,000' } } });
    assert.deepEqual(
      rows,
      data.filter((row) => amount(row) >= 1000 && amount(row) <= 500_000),
      year,
    );
  }
  assert.deepEqual([...table.problems], []);
});

it('writes a total as the values are written', () => {
  const cases = [
    [['$1,200.00', '$900.50', '($3,000.00)'], 'sum', '($899.50)'],
    [['999,5 €', '1.000,25 €'], 'sum', '1.999,75 €'],
    [['10%', '15%', '15%'], 'avg', '13.33%'],
    [['$1', '$1', '$2'], 'avg', '$1.33'],
  ];
  for (const [values, aggregate, text] of cases) assert.equal(totalOf(shown(values), aggregate).text, text);
});

it('totals each currency apart, and says so', () => {
  const table = tableOf(rowsOf(['$5', '€5', '$1,000', '€2']), [{ field: 'v' }]);
  const euros = totalOf(table.show({ filters: { v: { value: '€' } } }), 'sum');
  assert.deepEqual([euros.value, euros.text, table.problems.size], [7, '€7', 0]);
  const all = totalOf(table.show({ filters: {} }), 'sum');
  assert.deepEqual([all.value, all.text], [null, '$1,005 + €7']);
  assert.match([...table.problems].join(), /column "v" has amounts in several currencies/);
});

it('keeps equal amounts of two currencies apart in groups and in filters', () => {
  const values = ['$5', '€5', '$5.00', '€5'];
  const { groups, rows } = tableOf(rowsOf(values), [{ field: 'v' }], [{ groupBy: 'v' }]).show();
  assert.deepEqual(
    [rows.map(({ v }) => v), [...runNow(groups.starts(0))]],
    [
      ['$5', '$5.00', '€5', '€5'],
      [0, 2],
    ],
  );
  assert.deepEqual(filtered(values, { values: ['€5'] }), ['€5', '€5']);
});

it('matches the filters that were saved while such a column was text', () => {
  const money = ['$900', '$1,200', '$15,000', 'N/A'];
  assert.deepEqual(filtered(money, { value: '1,2' }), ['$1,200']);
  assert.deepEqual(filtered(money, { values: ['$1,200', 'N/A'] }), ['$1,200', 'N/A']);
  assert.deepEqual(filtered(money, { min: '$1,000', max: '2000' }), ['$1,200']);
  assert.deepEqual(filtered(['5%', '12%', '30%'], { min: '10', max: '20%' }), ['12%']);
  assert.deepEqual(filtered(['1,25', '1.000,5'], { min: '1.5' }), ['1.000,5']);
  assert.deepEqual(filtered(['2.500', '3.750'], { values: [2.5] }, {}, 'de'), ['2.500']);
  assert.deepEqual(filtered(['13/4/24', '14/4/24'], { values: ['13/4/24'] }), ['13/4/24']);
});

it('reads what is typed in a filter as the cells are written', () => {
  const cases = [
    [['1.234,50'], '1.000', 1000],
    [['1.234,50'], '1.5', 1.5],
    [['$1,200'], '$2,000', 2000],
    [['12%'], '10', 0.1],
    [['12%'], '10%', 0.1],
    [['12%'], 'ten', NaN],
    [[1n], '9007199254740993', '9007199254740993'],
  ];
  for (const [values, typed, number] of cases)
    assert.equal(readFilterNumber(keyOf(values), typed, 'en'), number, typed);
  assert.equal(inputText(keyOf(['12%']), 0.07, 'text', 'en'), '7%');
});

it('keeps the form of an edited value', () => {
  const cases = [
    [['$1,200.00'], '2500.5', '$2,500.50'],
    [['$5', '($1,200)'], '-3000', '($3,000)'],
    [['(500)'], '20', '20'],
    [['1.234,50 €'], '1000000,5', '1.000.000,50 €'],
    [['1 234,5'], '12345.5', '12 345,5'],
    [['12%'], '7.5', '7.5%'],
    [['$5', '€6'], '€7', '€7'],
    [['1,23,456'], '12345678', '1,23,45,678'],
    [[0, '1.234,50'], '2.000', 2000],
    [['1,200'], '$5', undefined],
    [['1,200'], '5 or 6', undefined],
  ];
  for (const [values, typed, text] of cases)
    assert.equal(writtenLike(keyOf(values), values[0], typed, 'en'), text, typed);
});

it('says so where 1.200 is read against the language, or against another column', () => {
  function problemsOf(lang, model, other = '5') {
    const table = tableOf([{ v: '1.200', other }], [{ field: 'v', ...model }, { field: 'other' }]);
    table.show({ lang });
    return [...table.problems].join();
  }
  assert.match(
    problemsOf('de', { type: 'number' }),
    /"v" has numbers such as "1.200".* for 1.2\. Set its decimal-mark/,
  );
  assert.match(problemsOf('de', { format: {} }), /for 1.2\./);
  assert.match(problemsOf('en', {}, '1.234,50'), /for 1.2\./);
  assert.match(problemsOf('de', {}, '12.5'), /for 1200\./);
  assert.equal(problemsOf('de', { type: 'number', decimalMark: ',' }), '');
  assert.equal(problemsOf('de', {}, '1.234,50'), '');
  assert.equal(problemsOf('en', { type: 'number' }, '12.5'), '');
});

it('shows a real number among decimal commas with a comma', () => {
  const values = ['1.234,50', '99,90', 1.125];
  assert.deepEqual(rowsOf(values).map(keyOf(values).text), ['1.234,50', '99,90', '1,125']);
});
