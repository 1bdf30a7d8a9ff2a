import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createUploadHandler } from '../../../src/server/index.js';
import { createResumableHandler } from '../../../src/server/resumable/index.js';
import { file, serve, temporaryFolder } from '../harness.js';

test('warns of an option that would do nothing, by its name', (t) => {
  const absolutePath = temporaryFolder();
  const warn = t.mock.method(console, 'warn', () => {});
  function warningsOf(create, options) {
    warn.mock.resetCalls();
    create({ absolutePath, ...options });
    return warn.mock.calls.map((call) => call.arguments[0]).join('\n');
  }
  assert.match(warningsOf(createUploadHandler, { maxFilesize: 1 }), /"maxFilesize".*Did you mean maxFileSize\?/);
  assert.match(warningsOf(createUploadHandler, { entries: { cv: { max: 1 } } }), /entries\.cv has no option "max"/);
  assert.match(warningsOf(createUploadHandler, { durable: 'false' }), /durable is the text "false"/);
  assert.match(warningsOf(createUploadHandler, { checkContent: true }), /Give accept too/);
  assert.match(
    warningsOf(createResumableHandler, { required: true }),
    /createResumableHandler has no option "required"/,
  );
  assert.equal(warningsOf(createUploadHandler, { maxFileSize: 1, required: true, later: undefined }), '');
});

test('takes an error or a refusing Response from authorize for a no', async (t) => {
  for (const result of [new Response(null, { status: 401 }), new Error('Who are you?')]) {
    assert.equal((await (await serve(t, { authorize: () => result })).post([file('a')])).status, 403);
  }
});

test('waits for a message of validate that is a promise', async (t) => {
  const validate = () => ({ free: Promise.resolve(undefined), taken: Promise.resolve('It is taken.') });
  assert.deepEqual((await (await serve(t, { validate })).post([])).errors, { taken: 'It is taken.' });
});

test('refuses a sessionId that returns a function, which would be the same for everyone', async (t) => {
  const { post, errors } = await serve(t, { sessionId: () => () => 'ann' });
  assert.equal((await post([file('a')])).status, 500);
  assert.match(errors[0].message, /type function/);
});
