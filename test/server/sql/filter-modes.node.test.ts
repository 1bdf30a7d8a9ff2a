import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { idsOf, openDatabase } from './harness.js';

const { log, run, handlerFor } = await openDatabase();
await run(`create table posts (id integer, first text, last text, pay integer, tags text[], scores integer[])`);
await run(`insert into posts values
  (1, 'Zoë', 'Rao', 10, '{Van,Red}', '{1,20}'), (2, 'Joe', 'Zoe', 0, '{Minivan}', '{10}'),
  (3, ' ', 'Ito', null, '{}', '{NULL}'), (4, null, '', 5, null, null), (5, 'Zoey', null, 100, '{" ",NULL}', '{}')`);
const columns = { id: 'number', first: 'text', last: 'text', pay: 'number', tags: 'text', scores: 'number' };
const posts = handlerFor('posts', columns);
const matching = (fields, filter) => idsOf(posts, { filters: { it: { fields: [fields].flat(), ...filter } } });

describe('the not modes', () => {
  it('keep the rows without the text, and the blanks', async () => {
    assert.deepEqual(await matching('first', { matchMode: 'notContains', value: 'ZOE' }), [2, 3, 4]);
    assert.deepEqual(await matching('first', { matchMode: 'notExact', value: 'ZOE' }), [2, 3, 4, 5]);
    assert.deepEqual(await matching('pay', { matchMode: 'notContains', value: 0 }), [3, 4]);
    assert.deepEqual(await matching('pay', { matchMode: 'notContains', value: 'x' }), [1, 2, 3, 4, 5]);
  });

  it('hold when no field matches', async () => {
    assert.deepEqual(await matching(['first', 'last'], { matchMode: 'notExact', value: 'zoe' }), [3, 4, 5]);
  });

  it('leave out all of some values, and the blanks if null is one', async () => {
    assert.deepEqual(await matching('pay', { matchMode: 'notExact', values: [0, '10.0'] }), [3, 4, 5]);
    assert.deepEqual(await matching('pay', { matchMode: 'notExact', values: [0, null] }), [1, 4, 5]);
  });

  it('do not turn a range round', async () => {
    assert.deepEqual(await matching('pay', { matchMode: 'notExact', value: 10, min: 5 }), [4, 5]);
  });

  it('pass their values as parameters', async () => {
    log.length = 0;
    await matching(['first', 'tags'], { matchMode: 'notContains', value: `it's odd` });
    await matching(['pay', 'scores'], { matchMode: 'notExact', values: [987654, `it's odd`] });
    assert.equal(log.length, 2);
    for (const statement of log) assert.doesNotMatch(statement.sql, /odd|987654/);
  });
});

describe('blank and notBlank', () => {
  it('need no value, and ignore one', async () => {
    assert.deepEqual(await matching('first', { matchMode: 'blank' }), [3, 4]);
    assert.deepEqual(await matching('first', { matchMode: 'notBlank', value: 'joe' }), [1, 2, 5]);
    assert.deepEqual(await matching('pay', { matchMode: 'blank' }), [3]);
  });

  it('ask whether every field is blank', async () => {
    assert.deepEqual(await matching(['first', 'last'], { matchMode: 'blank' }), [4]);
    assert.deepEqual(await matching(['first', 'last'], { matchMode: 'notBlank' }), [1, 2, 3, 5]);
  });
});

describe('an array', () => {
  it('matches by its items', async () => {
    assert.deepEqual(await matching('tags', { values: ['van'] }), [1]);
    assert.deepEqual(await matching('tags', { matchMode: 'startsWith', value: 're' }), [1]);
    assert.deepEqual(await matching('tags', { matchMode: 'notExact', value: 'van' }), [2, 3, 4, 5]);
    assert.deepEqual(await matching('scores', { values: ['20.0'] }), [1]);
    assert.deepEqual(await idsOf(posts, { filterValue: 'van' }), [1, 2]);
    assert.deepEqual(await idsOf(posts, { filterValue: '{' }), []);
  });

  it('is in a range if one item is', async () => {
    assert.deepEqual(await matching('scores', { min: 5, max: 15 }), [2]);
  });

  it('is blank if it has no item that is not', async () => {
    assert.deepEqual(await matching('tags', { matchMode: 'blank' }), [3, 4, 5]);
    assert.deepEqual(await matching('scores', { values: [null, 10] }), [2, 3, 4, 5]);
  });
});
