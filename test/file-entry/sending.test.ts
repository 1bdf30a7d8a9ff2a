import { expect } from '@open-wc/testing';
import { focused, press, record, until } from '../support/user.js';
import { entryWith, file, MiB, server, sha256, statusesOf } from './harness.js';

async function sendingTo(kind, settings, attributes = '') {
  const remote = await server(kind, settings);
  return { ...remote, ...(await entryWith(`multiple action="${remote.url}" ${attributes}`)) };
}

describe('sending to an action', () => {
  it('sends its files, fields and headers in one request, and then has their ids as its value', async () => {
    const { entry, form, add, click, completion, state, rows } = await sendingTo('ours', {}, 'name="docs"');
    const files = [file('Größe 報告 🙂.txt', 2 * MiB), file('a:b')];
    Object.assign(entry, { fields: { order: '7', tag: ['x', 'y'] }, headers: async () => ({ 'x-token': 'secret' }) });
    await add(...files);
    expect([form.checkValidity(), new FormData(form).getAll('docs')]).to.eql([false, []]);
    const [results] = await Promise.all([completion(), click('start-button')]);

    const { stored, requests } = await state();
    expect(requests).to.eql([{ method: 'POST', token: 'secret' }]);
    expect(stored[files[0].name].sha256).to.equal(await sha256(files[0]));
    expect(results).to.equal(entry.results).and.deep.include({ valid: true, data: entry.fields });
    expect(rows()).to.eql([`${files[0].name}: Uploaded`, 'a:b: Uploaded']);
    expect([form.checkValidity(), new FormData(form).getAll('docs')]).to.eql([true, [files[0].name, 'a_b']]);
  });

  it('counts the bytes, and says done only when the server has', async () => {
    const { entry, add, part, rows, set, announced } = await sendingTo('ours', { hold: true });
    const progress = record(entry, 'ace-upload-progress');
    let giveHeaders;
    entry.headers = () => new Promise((resolve) => (giveHeaders = resolve));
    await add(file('a', MiB), file('b', 10));
    const uploading = entry.upload();
    await entry.updateComplete;
    expect(part('progress').position, 'indeterminate').to.equal(-1);
    giveHeaders({});
    await until(() => progress.at(-1)?.loaded === MiB + 10);
    expect(progress.at(-1).files).to.eql([
      { name: 'a', loaded: MiB, total: MiB },
      { name: 'b', loaded: 10, total: 10 },
    ]);
    expect(part('progress').position).to.be.within(0.9, 0.995);
    expect(rows()).to.eql(['a: Waiting for the server', 'b: Waiting for the server']);
    await set({ hold: false });
    await uploading;
    await entry.updateComplete;
    expect([part('progress').position, announced()]).to.eql([1, 'Uploaded']);
  });

  it('shows one file done and one failed, and retries only that one', async () => {
    const { entry, add, click, completion, rows, part, state, message } = await sendingTo('ours', { failOnce: 'b' });
    await add(file('a'), file('b'));
    await Promise.all([completion(), entry.upload()]);
    expect([rows(), message(), part('progress')]).to.eql([
      ['a: Uploaded', 'b: Upload failed'],
      'b: Upload failed',
      undefined,
    ]);
    expect(entry.checkValidity()).to.be.false;
    await Promise.all([completion(), click('retry-button')]);
    expect([rows(), message(), entry.checkValidity()]).to.eql([['a: Uploaded', 'b: Uploaded'], undefined, true]);
    expect((await state()).uploads[1].files).to.eql(['file b success']);
  });

  it('shows the errors that the server finds in its fields', async () => {
    const { entry, add, message } = await entryWith(`action="${(await server()).url}"`);
    entry.fields = { title: 'taken' };
    await add(file('a'));
    expect((await entry.upload()).valid).to.be.false;
    await entry.updateComplete;
    expect(message()).to.equal('That title is taken.');
  });

  it('sends the others when a quota refuses one, which stays refused', async () => {
    const { entry, add, stored } = await sendingTo('ours', {}, 'max-file-count="1"');
    const completions = record(entry, 'ace-upload-complete');
    await add(file('a'), file('b'));
    const results = await entry.upload();
    expect([results.valid, statusesOf(results)]).to.eql([false, ['success', 'max-file-count-exceeded']]);
    expect(await entry.upload()).to.equal(results);
    expect([await stored(), completions.length, entry.checkValidity()]).to.eql([['a'], 1, false]);
  });

  it('announces the end of an upload while a refused file is listed', async () => {
    const { entry, add, announced } = await sendingTo('ours', {}, 'accept=".txt"');
    await add(file('a.txt'), file('b.exe'));
    await entry.upload();
    await entry.updateComplete;
    expect(announced()).to.equal('Upload ended. Files saved: 1 of 2');
  });

  it('leaves out a field with no value', async () => {
    const { entry, add } = await sendingTo('echo');
    entry.fields = { order: 7, note: null, tag: undefined };
    await add(file('a'));
    expect((await entry.upload()).data).to.eql(['order=7', 'file=<a>']);
  });

  it('counts the files that it will retry against the quotas', async () => {
    const { entry, add, rows } = await sendingTo('broken', {}, 'max-file-count="1"');
    await add(file('a'));
    await entry.upload();
    await add(file('b'));
    expect(rows()).to.eql(['a: Upload failed', 'b: Too many files: the limit is 1']);
  });

  it('words the server’s quota for 8 MiB against 1 MiB, and goes on working', async () => {
    const { entry, add, completion, message, stored } = await sendingTo(
      'ours',
      { options: { maxFileSize: '1MiB' } },
      'auto-upload',
    );
    entry.strings = { 'max-file-size-exceeded': 'At most {limit}' };
    await Promise.all([completion(), add(file('big', 8 * MiB))]);
    expect(message()).to.equal('big: At most 1.05 MB');
    await Promise.all([completion(), add(file('small'))]);
    expect(await stored()).to.eql(['small']);
  });

  for (const [settings, words] of [
    [{ forbid: true }, 'not allowed'],
    [{ options: { limits: { requestSize: 1000 } } }, 'larger than 1000 bytes'],
  ]) {
    it(`shows a refusal (${words}) that the server gave before it had read the body`, async () => {
      const { add, completion, message } = await sendingTo('ours', settings, 'auto-upload');
      await Promise.all([completion(), add(file('big', 16 * MiB))]);
      expect(message()).to.contain(words);
    });
  }

  it('auto-uploads files that arrive during an upload after it', async () => {
    const { entry, add, set, state } = await sendingTo('ours', { hold: true }, 'auto-upload');
    const completions = record(entry, 'ace-upload-complete');
    await add(file('a'));
    await add(file('b'));
    await set({ hold: false });
    await until(() => completions[1]);
    expect((await state()).uploads.map(({ files }) => files)).to.eql([['file a success'], ['file b success']]);
  });

  it('cancels by keyboard, leaves nothing on the server, and can start again', async () => {
    const { entry, add, part, rows, stored, completion } = await sendingTo('ours', { interruptAfter: 64 * 1024 });
    const errors = record(entry, 'ace-error');
    await add(file('a', MiB));
    part('start-button').focus();
    await press('Enter');
    await until(async () => (await stored()).length);
    const [results] = await Promise.all([completion(), press('Shift+Tab', 'Enter')]);
    expect([statusesOf(results), rows(), errors]).to.eql([['cancelled'], ['a: Cancelled'], []]);
    expect(focused() === part('add-button')).to.be.true;
    await until(async () => !(await stored()).length);
    expect((await entry.upload()).valid).to.be.true;
  });

  it('sends nothing when ace-before-upload is cancelled, or when cancelled while the headers are awaited', async () => {
    const { entry, add, rows, state } = await sendingTo();
    entry.addEventListener('ace-before-upload', (event) => event.preventDefault(), { once: true });
    await add(file('a'));
    expect([(await entry.upload()).valid, entry.results, rows()]).to.eql([false, undefined, ['a: Ready']]);
    entry.headers = () => new Promise(() => {});
    const uploading = entry.upload();
    entry.cancel();
    expect([statusesOf(await uploading), (await state()).requests]).to.eql([['cancelled'], []]);
  });

  it('sends once however often it is asked', async () => {
    const { entry, add, state } = await sendingTo('broken');
    await add(file('a'));
    const [first, second] = await Promise.all([entry.upload(), entry.upload()]);
    expect([first === second, (await state()).requests.length]).to.eql([true, 1]);
  });

  it('goes on when moved, and stops when removed', async () => {
    const { entry, form, add, set } = await sendingTo('ours', { hold: true });
    await add(file('a'));
    const moved = entry.upload();
    form.append(entry);
    await set({ hold: false });
    expect(statusesOf(await moved)).to.eql(['success']);
    await add(file('b'));
    const removed = entry.upload();
    entry.remove();
    expect(statusesOf(await removed)).to.eql(['cancelled']);
  });

  it('works with multer, and then has the names as its value', async () => {
    const { entry, form, add, state } = await sendingTo('multer');
    await add(file('a.txt', MiB));
    expect((await entry.upload()).files[0]).to.include({ status: 'success', saved: true, size: MiB });
    expect(Object.values((await state()).stored)[0].sha256).to.equal(await sha256(entry.files[0]));
    expect(new FormData(form).getAll('file')).to.eql(['a.txt']);
  });

  for (const [kind, cause] of Object.entries({ broken: 'HTTP 502', login: 'redirected to', drop: 'no reply' })) {
    it(`fails, visibly and with ace-error, on ${cause}`, async () => {
      const { entry, add, completion, message } = await sendingTo(kind, {}, 'auto-upload');
      const errors = record(entry, 'ace-error');
      const [results] = await Promise.all([completion(), add(file('a'))]);
      expect([results.valid, statusesOf(results), message()]).to.eql([false, ['failed'], 'a: Upload failed']);
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.contain(cause);
    });
  }

  it('says so when it has nowhere to send to', async () => {
    const { entry } = await entryWith();
    const errors = record(entry, 'ace-error');
    expect((await entry.upload()).valid).to.be.false;
    expect(errors[0].message).to.contain('Set action');
  });
});
