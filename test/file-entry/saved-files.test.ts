import { expect, fixture } from '@open-wc/testing';
import { click, focused, press, record, until } from '../support/user.js';
import { drive, entryWith, file, server, valueOf } from './harness.js';

const CONTRACT = { id: 'c1', name: 'Contract.pdf', size: 1200, contentType: 'application/pdf', url: '/files/c1' };
const PLAN = { id: 7, name: 'Plan.png', size: 300 };

const editing = (savedFiles, attributes = 'multiple') =>
  entryWith(`${attributes} saved-files='${JSON.stringify(savedFiles)}'`);

describe('files that are on the server already', () => {
  it('are listed first, with a link, satisfy required and put their ids in the form', async () => {
    const { form, add, rows, parts, entry } = await editing([CONTRACT, PLAN], 'multiple required');
    expect([form.checkValidity(), valueOf(form), entry.files]).to.eql([true, ['c1', '7'], []]);
    await add(file('new.txt'));
    expect(rows()).to.eql(['Contract.pdf: Saved', 'Plan.png: Saved', 'new.txt: Ready']);
    expect(valueOf(form)).to.eql(['c1', '7', '<new.txt>']);
    expect(parts('file-link').map(({ pathname }) => pathname)).to.eql(['/files/c1']);
    await expect(form).to.be.accessible();
  });

  it('let the browser follow their link', async () => {
    const { form, click } = await editing([CONTRACT]);
    const prevented = [];
    form.addEventListener('click', (event) => {
      prevented.push(event.defaultPrevented);
      event.preventDefault();
    });
    await click('file-link');
    expect(prevented).to.eql([false]);
  });

  it('show a thumbnail, and the icon where that cannot be loaded', async () => {
    const thumbnail = document.createElement('canvas').toDataURL();
    const { parts } = await editing([
      { ...CONTRACT, thumbnail: 'data:image/png,no' },
      { ...PLAN, thumbnail },
    ]);
    await until(() => parts('thumbnail').length === 1 && parts('thumbnail')[0].naturalWidth);
  });

  it('are removed with two events, by keyboard, and come back on a reset', async () => {
    const { entry, form, rows, part, announced } = await editing([CONTRACT, PLAN], 'multiple required');
    const heard = [];
    for (const type of ['ace-before-file-remove', 'ace-file-remove', 'ace-files-change']) {
      entry.addEventListener(type, ({ detail }) => heard.push([type, detail.file?.id, valueOf(form).join()]));
    }
    part('remove-button').focus();
    await press('Enter');
    expect(heard).to.eql([
      ['ace-before-file-remove', 'c1', 'c1,7'],
      ['ace-file-remove', 'c1', '7'],
      ['ace-files-change', undefined, '7'],
    ]);
    expect([focused().getAttribute('aria-label'), announced()]).to.eql(['Remove Plan.png', 'Files: 1']);
    await press('Enter');
    expect([rows(), entry.validity.valueMissing]).to.eql([[], true]);
    form.reset();
    expect([valueOf(form), entry.checkValidity(), rows().length]).to.eql([['c1', '7'], true, 2]);
  });

  it('stay when a listener cancels the removal', async () => {
    const { entry, click, rows } = await editing([CONTRACT]);
    const events = [record(entry, 'ace-file-remove'), record(entry, 'ace-files-change')];
    entry.addEventListener('ace-before-file-remove', (event) => event.preventDefault());
    await click('remove-button');
    expect([rows(), events]).to.eql([['Contract.pdf: Saved'], [[], []]]);
  });

  it('lose only one to a double click', async () => {
    const { entry, part, rows } = await editing([CONTRACT, PLAN]);
    for (const detail of [1, 2]) {
      part('remove-button').dispatchEvent(new MouseEvent('click', { detail }));
      await entry.updateComplete;
    }
    expect(rows()).to.eql(['Plan.png: Saved']);
  });

  it('stay removed while the app goes on listing them', async () => {
    const { entry, form } = await editing([CONTRACT, PLAN]);
    const valueWith = async (savedFiles) => {
      entry.savedFiles = structuredClone(savedFiles);
      await entry.updateComplete;
      return valueOf(form);
    };
    entry.removeFile({ id: '7' });
    expect(await valueWith([PLAN, CONTRACT])).to.eql(['c1']);
    expect(await valueWith([CONTRACT])).to.eql(['c1']);
    expect(await valueWith([CONTRACT, PLAN])).to.eql(['c1', '7']);
  });

  it('count against the quotas without being refused, and make room when removed', async () => {
    const quotas = 'multiple accept=".txt" max-file-size="1kB" max-total-size="2kB" max-file-count="3"';
    const { add, rows, click } = await editing([CONTRACT, PLAN], quotas);
    await add(file('a.txt', 501));
    expect(rows()).to.eql(['Contract.pdf: Saved', 'Plan.png: Saved', 'a.txt: Over the total limit of 2 kB']);
    await click('remove-button');
    await add(file('b.txt'), file('c.txt'));
    expect(rows().slice(1)).to.eql(['a.txt: Ready', 'b.txt: Ready', 'c.txt: Too many files: the limit is 3']);
  });

  it('share the quotas with files uploaded since, which are listed once and removed in the same way', async () => {
    const { url } = await server();
    const { entry, form, add, completion, rows, click } = await editing(
      [CONTRACT],
      `multiple auto-upload max-file-count="2" action="${url}"`,
    );
    const removals = record(form, 'ace-file-remove');
    await Promise.all([completion(), add(file('a'))]);
    entry.savedFiles = [CONTRACT, { id: 'a', name: 'a' }];
    await Promise.all([completion(), add(file('b'))]);
    expect(rows()).to.eql(['Contract.pdf: Saved', 'a: Uploaded', 'b: Too many files: the limit is 2']);
    expect(valueOf(form)).to.eql(['c1', 'a']);
    await click('remove-button', 1);
    expect([removals, valueOf(form)]).to.eql([
      [{ file: { id: 'a', name: 'a', contentType: 'text/plain', size: 1 } }],
      ['c1'],
    ]);
  });

  it('give way, without multiple, to a new file only if that can be sent', async () => {
    const { entry, add, rows } = await editing([CONTRACT], 'accept=".pdf"');
    const removals = record(entry, 'ace-file-remove');
    await add(file('a.exe'));
    expect([rows()[0], removals]).to.eql(['Contract.pdf: Saved', []]);
    entry.addEventListener('ace-before-file-remove', (event) => event.preventDefault(), { once: true });
    await add(file('b.pdf'));
    expect(rows()).to.eql(['Contract.pdf: Saved', 'b.pdf: Too many files: the limit is 1']);
    await add(file('c.pdf'));
    expect([rows(), removals]).to.eql([['c.pdf: Ready'], [{ file: CONTRACT }]]);
  });

  it('go with each Ajax submission, with the ids of what an earlier one saved', async () => {
    const { url } = await server();
    const form = await fixture(`<form action="${url}"><ace-file-entry name="docs" multiple ajax-submit></ace-file-entry>
      <button>Send</button></form>`);
    const { entry, add, completion } = drive(form.elements.docs);
    const submit = async () => (await Promise.all([completion(), click(form.querySelector('button'))]))[0].data.docs;
    entry.savedFiles = [CONTRACT];
    await add(file('a.txt'));
    expect([await submit(), await submit()]).to.eql(['c1', ['c1', 'a.txt']]);
  });

  it('keep hostile data as text, and report a record with no id', async () => {
    const { entry, rows, parts } = await entryWith('multiple');
    const errors = record(entry, 'ace-error');
    entry.savedFiles = [
      { id: 1, name: '<img src=x>', url: ' java\nscript:alert(1)', size: '1500' },
      { id: 0, url: 'data:text/html,x', size: null },
      { name: 'no id' },
      null,
    ];
    await entry.updateComplete;
    expect([rows(), parts('file-link')]).to.eql([['<img src=x>: Saved', '0: Saved'], []]);
    expect(parts('file-size').map(({ textContent }) => textContent)).to.eql(['1.5 kB', '']);
    expect(errors.map(({ message }) => message).join()).to.contain('each with its id');
  });
});
