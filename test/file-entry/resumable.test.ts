import { expect } from '@open-wc/testing';
import { record, until } from '../support/user.js';
import { entryWith, file, fileAt, MiB, server, sha256, statusesOf } from './harness.js';

async function resumingTo(kind, settings) {
  const remote = await server(kind, settings);
  const patches = async () =>
    (await remote.state()).requests.filter(({ method }) => method === 'PATCH').map(({ offset }) => +offset);
  /** The size of the unfinished upload, once the server has some of it. */
  const partSize = () =>
    until(async () => Object.values((await remote.state()).stored).find(({ size }) => size > MiB)?.size);
  return { ...remote, patches, partSize, ...(await entryWith(`multiple resumable action="${remote.url}"`)) };
}

describe('resumable uploads', () => {
  const big = file('big.bin', 4 * MiB);

  before(async () => {
    // The package's modules need a bundler, so these tests use its global build.
    const script = Object.assign(document.createElement('script'), {
      src: '/node_modules/tus-js-client/dist/tus.min.js',
    });
    await new Promise((done) => (document.head.appendChild(script).onload = done));
  });

  it('has the events and results of an ordinary upload', async () => {
    const outcomes = [];
    for (const kind of ['ours', 'resumable']) {
      const { entry, form, add, state } = await resumingTo(kind, { options: { maxFileCount: 2 } });
      const events = new Set();
      for (const type of ['ace-before-upload', 'ace-upload-progress', 'ace-error'])
        entry.addEventListener(type, () => events.add(type));
      const completions = record(entry, 'ace-upload-complete');
      Object.assign(entry, {
        resumable: kind === 'resumable',
        fields: { 'für wen': ['a', 'b'] },
        headers: { 'x-token': 't' },
      });
      await add(file('Größe 🙂.txt', MiB), file('empty', ''), file('third'));
      const results = await entry.upload();
      const { uploads, requests } = await state();
      expect(requests.every(({ token }) => token === 't')).to.be.true;
      outcomes.push([results, [...events], completions.length, uploads[0].fields, new FormData(form).getAll('file')]);
    }
    expect(statusesOf(outcomes[1][0])).to.eql(['success', 'success', 'max-file-count-exceeded']);
    expect(outcomes[1]).to.eql(outcomes[0]);
  });

  it('tells the server a file’s folders, as an ordinary upload does', async () => {
    for (const kind of ['ours', 'resumable']) {
      const { entry, add, state } = await resumingTo(kind);
      entry.resumable = kind === 'resumable';
      await add(fileAt('trip/day 1/a.txt'));
      await entry.upload();
      expect((await state()).uploads[0].files).to.eql(['file trip/day 1/a.txt success']);
    }
  });

  it('works behind a proxy that takes a prefix off the path', async () => {
    const { entry, add, stored } = await resumingTo('proxied');
    await add(file('a.txt'));
    expect(statusesOf(await entry.upload())).to.eql(['success']);
    expect(await stored()).to.include('a.txt');
  });

  it('goes on after a cut connection and a server that is briefly away, without sending stored bytes again', async () => {
    const { entry, add, state, patches } = await resumingTo('resumable', {
      interruptAfter: MiB,
      interruptBy: 'dropping',
      unavailable: 1,
    });
    await add(big);
    expect((await entry.upload()).valid).to.be.true;
    expect((await state()).stored['big.bin'].sha256).to.equal(await sha256(big));
    expect((await patches()).at(-1)).to.be.above(MiB);
  });

  it('pauses and resumes', async () => {
    const { entry, add, click, completion, partSize, patches, rows, state, part } = await resumingTo('resumable', {
      interruptAfter: MiB,
    });
    await add(big);
    await click('start-button');
    await partSize();
    await click('pause-button');
    expect([entry.paused, part('pause-button').textContent.trim(), await patches()]).to.eql([true, 'Resume', [0]]);
    expect(rows()[0]).to.contain('Paused');
    await Promise.all([completion(), click('pause-button')]);
    expect((await state()).stored['big.bin'].sha256).to.equal(await sha256(big));
    expect((await patches())[1]).to.be.above(MiB);
  });

  it('stores a file once however quickly it is paused and resumed', async () => {
    const { entry, add, state } = await resumingTo('resumable');
    await add(big);
    const uploading = entry.upload();
    for (let i = 0; i < 12; i++) {
      entry.pause();
      entry.resume();
      await new Promise((next) => (i % 2 ? queueMicrotask : requestAnimationFrame)(next));
    }
    expect((await uploading).valid).to.be.true;
    const { uploads, stored } = await state();
    expect([uploads.length, stored['big.bin'].sha256]).to.eql([1, await sha256(big)]);
  });

  it('stores an empty file once when it is paused while the server finishes it', async () => {
    const { entry, add, set, state } = await resumingTo('resumable', { hold: true });
    await add(file('empty', ''));
    const uploading = entry.upload();
    await until(async () => (await state()).uploads.length);
    entry.pause();
    entry.resume();
    await set({ hold: false });
    expect([(await uploading).valid, (await state()).uploads.length]).to.eql([true, 1]);
  });

  it('continues in a new element when the file is picked again', async () => {
    const { entry, add, partSize, patches, url } = await resumingTo('resumable', { interruptAfter: MiB });
    await add(big);
    const first = entry.upload();
    await partSize();
    entry.remove();
    await first;
    const again = await entryWith(`resumable action="${url}"`);
    await again.add(big);
    expect((await again.entry.upload()).valid).to.be.true;
    expect((await patches())[1]).to.be.above(MiB);
  });

  it('continues an upload that the tus client stored under its own fingerprint, as version 0.1 had it do', async () => {
    const { entry, add, partSize, patches, url } = await resumingTo('resumable', { interruptAfter: MiB });
    const earlier = new tus.Upload(big, { endpoint: url, metadata: { filename: big.name } });
    const { headers } = await fetch(url, {
      method: 'POST',
      headers: { 'tus-resumable': '1.0.0', 'upload-length': big.size, 'upload-metadata': `filename ${btoa(big.name)}` },
    });
    earlier.options.uploadUrl = new URL(headers.get('location'), new URL(url, location)).href;
    earlier.start();
    await partSize();
    await earlier.abort();
    await add(big);
    expect((await entry.upload()).valid).to.be.true;
    expect((await patches())[1]).to.be.above(MiB);
  });

  /** An entry whose upload of `big` has stopped part of the way, with the next HEADs to be answered so. */
  async function interrupted(headStatuses) {
    const first = await resumingTo('resumable', { interruptAfter: MiB });
    await first.add(big);
    const uploading = first.entry.upload();
    await first.partSize();
    first.entry.remove();
    await uploading;
    await first.set({ headStatuses });
    const again = await entryWith(`resumable action="${first.url}"`);
    await again.add(big);
    const creations = async () => (await first.state()).requests.filter(({ method }) => method === 'POST').length;
    return { ...first, ...again, creations };
  }

  for (const status of [429, 403, 401]) {
    it(`continues after one HEAD is answered ${status}`, async () => {
      const { entry, patches, creations, state } = await interrupted([status]);
      expect((await entry.upload()).valid).to.be.true;
      expect([await creations(), (await state()).stored['big.bin'].sha256]).to.eql([1, await sha256(big)]);
      expect((await patches())[1]).to.be.above(MiB);
    });
  }

  it('keeps its place while the user is signed out', async () => {
    const { entry, set, patches, message } = await interrupted([]);
    await set({ forbid: true });
    await entry.upload();
    await entry.updateComplete;
    expect(message()).to.contain('not allowed');
    await set({ forbid: false });
    expect((await entry.upload()).valid).to.be.true;
    expect((await patches())[1]).to.be.above(MiB);
  });

  for (const statuses of [[404], [403, 403, 403]]) {
    it(`starts afresh when the server has lost the upload, and says ${statuses}`, async () => {
      const { entry, creations, url } = await interrupted(statuses);
      expect([(await entry.upload()).valid, await creations()]).to.eql([true, 2]);
      expect(Object.keys(localStorage).filter((key) => key.includes(url))).to.eql([]);
    });
  }

  it('names fields as the cause when they are too large for a header', async () => {
    const { entry, add } = await resumingTo('resumable');
    const errors = record(entry, 'ace-error');
    entry.fields = { notes: 'x'.repeat(13_000) };
    await add(file('a'));
    expect(statusesOf(await entry.upload())).to.eql(['failed']);
    expect(errors[0].message).to.match(/fields is too large for the server.* 17\d\d\d bytes/);
  });

  it('has the server delete a cancelled upload', async () => {
    const { add, click, completion, partSize, stored } = await resumingTo('resumable', { interruptAfter: MiB });
    await add(big, file('next'));
    await click('start-button');
    await partSize();
    const [results] = await Promise.all([completion(), click('cancel-button')]);
    expect(statusesOf(results)).to.eql(['cancelled', 'cancelled']);
    await until(async () => !(await stored()).length);
  });

  it('shows a refusal at once, and sends a file that onUpload failed afresh on retry', async () => {
    const { entry, add, set, message, stored } = await resumingTo('resumable', { forbid: true, failOnce: 'a' });
    await add(file('a'));
    await entry.upload();
    await entry.updateComplete;
    expect(message()).to.contain('not allowed');
    await set({ forbid: false });
    expect([statusesOf(await entry.upload()), statusesOf(await entry.upload())]).to.eql([['failed'], ['success']]);
    expect(await stored()).to.include('a');
  });

  it('fails at once when the headers function throws', async () => {
    const { entry, add } = await resumingTo('resumable');
    const errors = record(entry, 'ace-error');
    entry.headers = () => Promise.reject(new Error('no token'));
    await add(file('a'));
    expect(statusesOf(await entry.upload())).to.eql(['failed']);
    expect(errors[0].message).to.contain('no token');
  });

  it('works with a plain tus server, and then has the address’s last step as its id', async () => {
    const { entry, add, state } = await resumingTo('tus');
    await add(big);
    const { valid, files } = await entry.upload();
    expect([valid, (await state()).stored[files[0].id].sha256]).to.eql([true, await sha256(big)]);
  });
});
