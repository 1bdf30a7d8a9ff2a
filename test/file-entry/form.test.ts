import { expect, fixture } from '@open-wc/testing';
import { click, focused, record, type, until } from '../support/user.js';
import { drive, entryWith, file, server, statusesOf } from './harness.js';

describe('in a form', () => {
  const namesIn = (form) => [...new FormData(form)].map(([key, { name }]) => `${key} ${name}`);

  it('puts its accepted files in the form’s data at once, as a file input does', async () => {
    const { entry, form } = await entryWith('multiple max-file-size="3"');
    expect(namesIn(form)).to.eql(['file ']);
    entry.addFiles([file('a'), file('too large'), file('b')]);
    expect(namesIn(form)).to.eql(['file a', 'file b']);
    entry.name = 'docs';
    await entry.updateComplete;
    expect([namesIn(form), form.elements.docs === entry, entry.form === form]).to.eql([
      ['docs a', 'docs b'],
      true,
      true,
    ]);
  });

  it('asks for a required file, and is emptied by a reset', async () => {
    const { entry, form, add, part, rows } = await entryWith('required accept=".txt"');
    expect([form.reportValidity(), entry.validity.valueMissing, focused() === part('add-button')]).to.eql([
      false,
      true,
      true,
    ]);
    await add(file('a.exe'));
    expect([entry.validity.valueMissing, entry.validity.valid]).to.eql([false, false]);
    form.reset();
    await entry.updateComplete;
    expect([rows(), entry.validity.valueMissing]).to.eql([[], true]);
  });

  it('is left out while disabled', async () => {
    const { entry, form, add, part } = await entryWith();
    await add(file('a'));
    for (const disabled of [true, false]) {
      entry.disabled = disabled;
      await entry.updateComplete;
      expect([namesIn(form).length, part('add-button').disabled, part('remove-button').disabled]).to.eql([
        +!disabled,
        disabled,
        disabled,
      ]);
    }
  });

  it('is sent by an ordinary submission', async () => {
    const { url, state } = await server();
    const page = await fixture(`<div><iframe name="reply"></iframe>
      <form action="${url}" method="post" enctype="multipart/form-data" target="reply"><ace-file-entry></ace-file-entry></form></div>`);
    await drive(page.querySelector('ace-file-entry')).add(file('a'));
    page.querySelector('form').requestSubmit();
    expect((await until(async () => (await state()).uploads[0])).files).to.eql(['file a success']);
  });

  it('is sent by form.submit() in a multipart form, even with ajax-submit', async () => {
    const { url, state } = await server();
    const page = await fixture(`<div><iframe name="reply"></iframe>
      <form action="${url}" method="post" enctype="multipart/form-data" target="reply"><ace-file-entry ajax-submit></ace-file-entry></form></div>`);
    await drive(page.querySelector('ace-file-entry')).add(file('a'));
    page.querySelector('form').submit();
    expect((await until(async () => (await state()).uploads[0])).files).to.eql(['file a success']);
  });

  it('says so when its form is submitted in a way that carries no files', async () => {
    const { url } = await server('page');
    const page = await fixture(`<div><iframe name="reply"></iframe>
      <form action="${url}" method="post" target="reply"><ace-file-entry></ace-file-entry></form></div>`);
    const errors = record(page, 'ace-error');
    await drive(page.querySelector('ace-file-entry')).add(file('a'));
    page.querySelector('form').requestSubmit();
    expect(errors.map(({ message }) => message).join()).to.contain('enctype="multipart/form-data"');
  });
});

describe('with ajax-submit', () => {
  async function formFor(kind, settings) {
    const remote = await server(kind, settings);
    const form = await fixture(`<form action="${remote.url}" lang="en">
      <input name="title" value="Hello" aria-label="Title"><input type="hidden" name="action" value="save">
      <ace-file-entry name="cv" ajax-submit></ace-file-entry><ace-file-entry name="photos" multiple></ace-file-entry>
      <button name="go" value="1">Send</button></form>`);
    const [cv, photos] = [...form.querySelectorAll('ace-file-entry')].map(drive);
    const submit = async () => (await Promise.all([cv.completion(), click(form.querySelector('button'))]))[0];
    return { ...remote, form, cv, photos, submit, title: form.elements.title };
  }

  it('sends the fields and the files of every entry in one request, and each file once', async () => {
    const { cv, photos, submit, state } = await formFor();
    const progress = record(photos.entry, 'ace-upload-progress');
    await cv.add(file('same'));
    await photos.add(file('same', 10), file('b', 20));
    const results = await submit();
    expect(results.data).to.eql({ title: 'Hello', action: 'save', go: '1' });
    expect([cv.rows(), photos.entry.results.files.map(({ id }) => id)]).to.eql([['same: Uploaded'], ['same (2)', 'b']]);
    expect(progress.at(-1)).to.include({ loaded: 30, total: 30 });

    expect((await submit()).files).to.eql([]);
    const { uploads, requests } = await state();
    expect([requests.length, uploads.map(({ files }) => files)]).to.eql([
      2,
      [['cv same success', 'photos same success', 'photos b success']],
    ]);
    expect(cv.entry.results).to.equal(results);
  });

  it('shows field errors on their controls until the user mends them, then sends the files again', async () => {
    const { cv, photos, submit, title, form, state } = await formFor('ours', {
      errors: { photos: 'Add a photo.', action: 'Expired.' },
    });
    title.value = 'taken';
    await cv.add(file('a'));
    expect((await submit()).valid).to.be.false;
    await until(() => title.validationMessage === 'That title is taken.');
    expect([focused() === title, photos.message(), photos.entry.validationMessage, cv.message()]).to.eql([
      true,
      'Add a photo.',
      'Add a photo.',
      'Expired.',
    ]);
    expect(cv.rows()).to.eql(['a: Ready']);
    await type('2');
    expect([form.checkValidity(), photos.message()]).to.eql([true, undefined]);
    expect((await submit()).valid).to.be.true;
    expect((await state()).uploads[1].files).to.eql(['cv a success']);
  });

  it('shows a saved file as ready again once the one that failed its form is removed', async () => {
    const { cv, photos, submit } = await formFor('ours', { failOnce: 'c' });
    await cv.add(file('a'));
    await photos.add(file('b'), file('c'));
    expect((await submit()).valid).to.be.false;
    await photos.click('remove-button', 1);
    expect(photos.rows()).to.eql(['b: Ready']);
  });

  it('shows a failure with no file to show it on', async () => {
    const { cv, submit } = await formFor('broken');
    expect([(await submit()).valid, cv.message()]).to.eql([false, 'Upload failed']);
  });

  it('leaves a cancelled submission alone, and ignores a second one during the first', async () => {
    const { form, cv, photos, set, state } = await formFor('ours', { hold: true });
    await photos.add(file('a'));
    form.addEventListener('submit', (event) => event.preventDefault(), { once: true });
    form.requestSubmit();
    await photos.entry.updateComplete;
    expect(photos.rows()).to.eql(['a: Ready']);
    const first = cv.entry.upload();
    form.requestSubmit();
    await set({ hold: false });
    await first;
    expect([statusesOf(photos.entry.results), (await state()).requests.length]).to.eql([['success'], 1]);
  });

  it('tells the user why a second Send does nothing, until the first has ended', async () => {
    const { form, cv, set } = await formFor('ours', { hold: true });
    await cv.add(file('a'));
    await click(form.querySelector('button'));
    await click(form.querySelector('button'));
    expect(cv.message()).to.equal('Still sending. Wait for it to end, or cancel it.');
    await Promise.all([cv.completion(), set({ hold: false })]);
    expect([cv.message(), cv.rows()]).to.eql([undefined, ['a: Uploaded']]);
  });

  it('submits the form when a file is added to an entry with auto-upload, unless a quota refuses it', async () => {
    const { cv, photos, state } = await formFor();
    cv.entry.autoUpload = photos.entry.autoUpload = true;
    cv.entry.accept = '.txt';
    await cv.add(file('a.exe'));
    expect(focused()).to.equal(document.body);
    await Promise.all([cv.completion(), cv.add(file('a.txt'))]);
    await Promise.all([photos.completion(), photos.add(file('b'))]);
    expect((await state()).uploads.map(({ fields, files }) => [fields.title, files])).to.eql([
      ['Hello', ['cv a.txt success']],
      ['Hello', ['photos b success']],
    ]);
  });

  it('lets a dialog’s button close it', async () => {
    const dialog = await fixture(
      '<dialog open><form><ace-file-entry ajax-submit></ace-file-entry><button formmethod="dialog">Close</button></form></dialog>',
    );
    await click(dialog.querySelector('button'));
    expect(dialog.open).to.be.false;
  });

  it('is cancelled from any of its entries', async () => {
    const { form, cv, photos, set } = await formFor('ours', { hold: true });
    await cv.add(file('a'));
    await photos.add(file('b'));
    form.requestSubmit();
    await Promise.all([cv.completion(), photos.click('cancel-button')]);
    expect([...cv.rows(), ...photos.rows()]).to.eql(['a: Cancelled', 'b: Cancelled']);
    await set({ hold: false });
  });
});
