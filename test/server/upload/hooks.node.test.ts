import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, renameSync } from 'node:fs';
import { describe, test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { createUploadHandler } from '../../../src/server/index.js';
import {
  contentsOf,
  field,
  file,
  filesIn,
  FLAT,
  md5,
  MiB,
  MULTIPART,
  multipart,
  postStart,
  serve,
  until,
} from '../harness.js';

const ORDERS = [
  // immediate, immediateValidation, the calls when all is well, and those after a quota failure
  [undefined, undefined, 'validate onSubmit onUpload', 'onUpload'],
  [false, true, 'validate onSubmit onUpload', 'onUpload'],
  [false, false, 'validate onSubmit onUpload', 'validate onUpload'],
  [true, true, 'onUpload validate onSubmit', 'onUpload'],
  [true, false, 'onUpload validate onSubmit', 'onUpload'],
];
for (const [immediate, immediateValidation, whenValid, whenOverQuota] of ORDERS) {
  test(`orders the hooks for immediate: ${immediate}, immediateValidation: ${immediateValidation}`, async (t) => {
    const calls = [];
    const { post } = await serve(t, {
      immediate,
      immediateValidation,
      maxFileSize: 3,
      validate: async ({ title }) => (calls.push('validate'), { title: !title && 'Give a title.' }),
      onSubmit: async () => (calls.push('onSubmit'), 'saved'),
      async onUpload({ files }) {
        calls.push('onUpload');
        if (files[0].name === 'bad') files[0].updateStatus('invalid');
      },
    });
    const run = async (...parts) => {
      const { status, errors, data } = await post(parts);
      return [status, calls.splice(0).join(' '), errors ?? data];
    };
    const [title, errors] = [field('title', 'x'), { title: 'Give a title.' }];
    assert.deepEqual(await run(title, file('a')), [200, whenValid, 'saved']);
    assert.deepEqual(await run(title), [200, 'validate onSubmit', 'saved']);
    assert.deepEqual(await run(file('a')), [422, whenValid.replace(' onSubmit', ''), errors]);
    assert.deepEqual(await run(file('large')), [
      422,
      whenOverQuota,
      whenOverQuota.includes('validate') ? errors : undefined,
    ]);
    assert.deepEqual(
      await run(title, file('bad')),
      immediate ? [422, 'onUpload', undefined] : [422, whenValid, 'saved'],
    );
  });
}

describe('updateStatus', () => {
  async function outcome(t, status, options, content = 'new') {
    const onUpload = ({ files }, { first }) => first || files[0].updateStatus(status, options);
    const { post, root } = await serve(t, { ...FLAT, maxFileSize: 3, onUpload });
    await post([field('first', '1'), file('a', 'old')]);
    const { valid, files } = await post([file('a', content)]);
    return [valid, files[0].status, files[0].saved, files[0].message, contentsOf(root)];
  }

  test('invalidates the attempt and keeps the file by default', async (t) => {
    assert.deepEqual(await outcome(t, 'invalid', { message: 'No.' }), [false, 'invalid', true, 'No.', { a: 'new' }]);
  });

  test('brings the replaced file back on deleteFile', async (t) => {
    const options = { deleteFile: true, invalidate: false };
    assert.deepEqual(await outcome(t, 'invalid', options), [true, 'invalid', false, undefined, { a: 'old' }]);
  });

  test('cannot make a success of a file that was not stored', async (t) => {
    assert.deepEqual((await outcome(t, 'success', {}, 'too long')).slice(0, 3), [
      false,
      'max-file-size-exceeded',
      false,
    ]);
  });
});

for (const hook of ['validate', 'onSubmit', 'onUpload']) {
  test(`takes the files back when ${hook} throws, and tells only the app why`, async (t) => {
    let isBroken = false;
    const uploads = [];
    const { post, root, errors } = await serve(t, {
      ...FLAT,
      onUpload: ({ valid, files }) => uploads.push([valid, files[0].status, files[0].path]),
      async [hook]() {
        if (isBroken) throw new Error('secret');
      },
    });
    await post([file('a', 'old')]);
    isBroken = true;
    const reply = await post([file('a', 'new'), file('b')]);
    assert.deepEqual([reply.status, reply.error], [500, 'The server failed. Try again later.']);
    assert.deepEqual(
      errors.map(({ message }) => message),
      ['secret'],
    );
    assert.deepEqual(contentsOf(root), { a: 'old' });
    if (hook !== 'onUpload') assert.deepEqual(uploads[1], [false, 'failed', undefined]);
  });
}

test('lets a hook read and move the whole file, and sends nothing that it adds', async (t) => {
  function onSubmit(_, { files: [upload] }) {
    renameSync(upload.path, (upload.movedTo = `${upload.path}.moved`));
    return readFileSync(upload.movedTo, 'utf8');
  }
  const { post, root } = await serve(t, { ...FLAT, onSubmit });
  const reply = await post([file('a', 'text')]);
  assert.deepEqual([reply.data, contentsOf(root)], ['text', { 'a.moved': 'text' }]);
  assert.ok(!JSON.stringify(reply).includes(root));
});

test('takes fields named like the members of every object as plain fields', async (t) => {
  const { post } = await serve(t, { onSubmit: (fields) => Object.entries(fields) });
  const reply = await post([field('__proto__', 'a'), field('__proto__', 'b'), field('constructor', 'c')]);
  assert.deepEqual(reply.data, [
    ['__proto__', ['a', 'b']],
    ['constructor', 'c'],
  ]);
});

describe('callback', () => {
  function recorder(calls, overrides = {}) {
    const step =
      (name) =>
      async (...args) => {
        const upload = args.at(-2);
        await setImmediate();
        const call = `${name} ${upload.name}${name === 'end' ? ` ${upload.status}` : ''}`;
        if (calls.at(-1) !== call) calls.push(call);
        await overrides[name]?.(...args);
      };
    return { begin: step('begin'), write: step('write'), end: step('end') };
  }

  test('gets every byte, file by file, with nothing on disk', async (t) => {
    const calls = [];
    const hashes = new Map();
    const callback = recorder(calls, {
      begin: (upload) => hashes.set(upload, createHash('md5')),
      write: (chunk, upload) => hashes.get(upload).update(chunk),
      end: (upload) => (upload.id = hashes.get(upload).digest('hex')),
    });
    const { post, root } = await serve(t, { callback });
    const content = randomBytes(2 * MiB);
    const { files } = await post([file('a', content), file('b')]);
    assert.deepEqual(
      files.map(({ id, saved }) => [id, saved]),
      [
        [md5(content), true],
        [md5('b'), true],
      ],
    );
    assert.deepEqual(calls, ['begin a', 'write a', 'end a success', 'begin b', 'write b', 'end b success']);
    assert.deepEqual(filesIn(root), []);
  });

  test('holds the stream back, which does not count as idle', async () => {
    const body = multipart([file('a', Buffer.alloc(16 * MiB))]);
    let [sent, lead] = [0, 0];
    function* chunks() {
      while (sent < body.length) yield body.subarray(sent, (sent += 64 * 1024));
    }
    async function write(_, { size }) {
      // The idle timer was set earlier and for less time, so it has fired by the end of this wait.
      await new Promise((resolve) => (lead ? globalThis.setImmediate(resolve) : setTimeout(resolve, 600)));
      lead = Math.max(lead, sent - size, 1);
    }
    const handler = createUploadHandler({ callback: { write }, limits: { idleTimeout: 500 } });
    const init = { method: 'POST', headers: MULTIPART, body: ReadableStream.from(chunks()), duplex: 'half' };
    assert.equal((await handler.fetch(new Request('http://localhost/', init))).status, 200);
    assert.ok(lead < MiB, `the client got ${lead} bytes ahead`);
  });

  test('ends every file that it began, and writes none that is refused up front', async (t) => {
    const calls = [];
    const { post, url } = await serve(t, { callback: recorder(calls), accept: '.txt' });
    await post([file('a.exe')]);
    const request = postStart(url, multipart([file('b.txt', Buffer.alloc(MiB))]).subarray(0, 1000));
    await until(() => calls.includes('write b.txt'));
    request.destroy();
    await until(() => calls[4]);
    assert.deepEqual(calls, [
      'begin a.exe',
      'end a.exe invalid-content-type',
      'begin b.txt',
      'write b.txt',
      'end b.txt cancelled',
    ]);
  });

  for (const step of ['begin', 'write', 'end']) {
    test(`fails only that file when ${step} rejects late`, async (t) => {
      const calls = [];
      const callback = recorder(calls, {
        [step]: (...args) => args.at(-2).name === 'a' && Promise.reject(new Error('late')),
      });
      const { post, errors } = await serve(t, { callback });
      const reply = await post([file('a', Buffer.alloc(MiB)), file('b')]);
      assert.deepEqual(
        [reply.status, reply.statuses, reply.files[0].saved],
        [422, ['problem-with-callback', 'success'], false],
      );
      assert.deepEqual([errors.length, calls.filter((call) => call.startsWith('end')).length], [1, 2]);
    });
  }

  test('may accept a failed file in end, but only if it got every byte', async (t) => {
    const callback = {
      write: (_, upload) => upload.updateStatus('invalid'),
      end: (upload) => upload.updateStatus('success'),
    };
    const { post } = await serve(t, { callback, accept: '.txt' });
    const reply = await post([
      file('whole.txt', 'x'),
      file('cut.txt', Buffer.alloc(MiB)),
      file('a.exe'),
      file('empty.exe', ''),
    ]);
    assert.deepEqual(reply.statuses, ['success', 'invalid', 'invalid-content-type', 'success']);
  });
});
