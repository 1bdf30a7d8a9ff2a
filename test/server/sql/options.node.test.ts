// Options that would do nothing, or the wrong thing, without a word.
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { it } from 'node:test';
import { sql } from 'kysely';
import { openDatabase, send } from './harness.js';

const { handlerFor } = await openDatabase();
const select = () => sql`select 1 as id, 'Zoë' as name`;

function warningsFor(context, name, options = {}) {
  const warn = context.mock.method(console, 'warn', () => {});
  handlerFor('', { id: 'number', name }, { select, ...options });
  warn.mock.restore();
  return warn.mock.calls.map((call) => call.arguments[0]).join('\n');
}

it('warns of an option that is misspelt, at any depth', (context) => {
  for (const { options, message } of [
    { options: { authorise: () => false }, message: /no option "authorise".* authorize/ },
    { options: { timezone: 'UTC' }, message: /no option "timezone".* Did you mean timeZone\?/ },
    { options: { countCache: { maxage: 0 } }, message: /countCache has no option "maxage"/ },
    { options: { countCache: 0 }, message: /countCache takes slowerThan and maxAge/ },
    { options: { defaultSort: [{ field: 'id', order: 'desc' }] }, message: /defaultSort has no option "order"/ },
  ]) {
    assert.match(warningsFor(context, 'text', options), message);
  }
  assert.match(warningsFor(context, { type: 'text', filtrable: false }), /columns\.name has no option "filtrable"/);
});

it('warns of a permission that is ignored', (context) => {
  for (const filterable of ['false', 0, () => false, Promise.resolve(false)]) {
    assert.match(warningsFor(context, { type: 'text', filterable }), /filterable of column "name" is neither true/);
  }
  assert.match(warningsFor(context, { type: 'json', sortable: true }), /"name" is json, which is never sortable/);
});

it('does not warn of any option that it has', (context) => {
  const expression = sql`name`;
  const permissions = { sortable: true, filterable: false, searchable: undefined };
  const name = { type: 'text', ...permissions, sort: expression, match: expression, fold: String };
  const options = {
    key: 'id',
    defaultSort: [{ field: 'id', direction: 'desc' }],
    collation: 'C',
    timeZone: '-03:00',
    maxRows: 5,
    countCache: { slowerThan: 1, maxAge: 1 },
    authorize: () => true,
    allowedOrigins: [],
    onError() {},
  };
  assert.equal(warningsFor(context, name, options), '');
});

it('names the column whose fold gives a promise, and outlives its rejection', async () => {
  for (const fold of [async (text) => text, () => Promise.reject(new Error('late'))]) {
    const errors = [];
    const onError = ({ message }) => errors.push(message);
    const handler = handlerFor('', { id: 'number', name: { type: 'text', fold } }, { select, onError });
    assert.equal((await send(handler, { filters: { name: { values: ['zoe'] } } })).status, 500);
    assert.match(errors[0], /fold of column "name" must return a string/);
    // An unhandled rejection would fail the test by now.
    await setImmediate();
  }
});

it('answers 500 when select or authorize rejects, even if onError does too', async (context) => {
  context.mock.method(console, 'error', () => {});
  const reject = () => Promise.reject(new Error('down'));
  for (const failing of [{ select: reject }, { authorize: reject }]) {
    assert.equal(
      (await send(handlerFor('', { id: 'number' }, { select, onError: reject, ...failing }), {})).status,
      500,
    );
    await setImmediate();
  }
});
