import { expect } from '@open-wc/testing';
import { record, until } from '../support/user.js';
import { entryWith, file, server, sha256, statusesOf, valueOf } from './harness.js';

/** A transform that finishes each file when the test says so. */
function heldTransform(entry) {
  const calls = [];
  entry.transform = (given) => new Promise((finish) => calls.push({ name: given.name, finish }));
  return calls;
}

/** A JPEG whose left half is red and right half blue, as a sensor gives it, with an EXIF orientation. */
async function photo(width, height, orientation) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  for (const [half, color] of ['red', 'blue'].entries()) {
    context.fillStyle = color;
    context.fillRect((half * width) / 2, 0, width / 2, height);
  }
  const jpeg = await new Promise((done) => canvas.toBlob(done, 'image/jpeg'));
  const tiffHeader = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8];
  const directory = [0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const exif = [...new TextEncoder().encode('Exif\0\0'), ...tiffHeader, ...directory];
  const segment = new Uint8Array([0xff, 0xe1, 0, exif.length + 2, ...exif]);
  // Firefox cannot decode a file that is joined from several blobs.
  const bytes = await new Blob([jpeg.slice(0, 2), segment, jpeg.slice(2)]).arrayBuffer();
  return new File([bytes], 'IMG_1.jpg', { type: 'image/jpeg' });
}

/** A picture's size, and whether its top left and bottom right corners are red or blue. */
async function lookAt(blob) {
  const bitmap = await createImageBitmap(blob);
  const { width, height } = bitmap;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const colorAt = (x, y) => (context.getImageData(x, y, 1, 1).data[0] > 128 ? 'red' : 'blue');
  return [width, height, colorAt(5, 5), colorAt(width - 5, height - 5)];
}

describe('transform', () => {
  it('replaces a file before the quotas apply, and that is what the server gets', async () => {
    const { url, state } = await server();
    const { entry, add, completion } = await entryWith(`multiple auto-upload max-file-size="5" action="${url}"`);
    const replacements = { 'large.txt': new Blob(['ab']), 'small.txt': file('grown.txt', 6) };
    entry.transform = async ({ name }) => replacements[name];
    const [results] = await Promise.all([completion(), add(file('large.txt', 99), file('small.txt', 1), file('same'))]);
    expect(
      results.files.map(({ name, size, contentType, status }) => `${name} ${size} ${contentType} ${status}`),
    ).to.eql([
      'large.txt 2 text/plain success',
      'grown.txt 6 text/plain max-file-size-exceeded',
      'same 4 text/plain success',
    ]);
    expect((await state()).stored['large.txt'].sha256).to.equal(await sha256(new Blob(['ab'])));
  });

  it('takes one file at a time, skips one that was removed, and holds the upload back', async () => {
    const { url, stored } = await server();
    const { entry, rows } = await entryWith(`multiple action="${url}"`);
    const calls = heldTransform(entry);
    const changes = record(entry, 'ace-files-change');
    const files = [file('a'), file('b'), file('c')];
    entry.addFiles(files);
    const uploading = entry.upload();
    await until(() => calls[0]);
    expect([entry.validationMessage, rows()[0], calls.length]).to.eql([
      'Wait until the files are ready.',
      'a: Preparing',
      1,
    ]);
    entry.removeFile(files[1]);
    calls[0].finish(file('A'));
    (await until(() => calls[1])).finish();
    expect([statusesOf(await uploading), await stored()]).to.eql([
      ['success', 'success'],
      ['A', 'c'],
    ]);
    expect(calls.map(({ name }) => name)).to.eql(['a', 'c']);
    expect(changes.at(-1).files.map(({ name }) => name)).to.eql(['A', 'c']);
  });

  it('lets no form go without a file that is being prepared, even with novalidate', async () => {
    const { entry, form, message } = await entryWith();
    const calls = heldTransform(entry);
    let isPrevented;
    addEventListener('submit', (event) => (isPrevented = event.defaultPrevented), { once: true });
    form.noValidate = true;
    entry.addFiles([file('a')]);
    form.requestSubmit();
    await until(message);
    expect([isPrevented, message(), valueOf(form)]).to.eql([true, 'Wait until the files are ready.', ['<>']]);
    (await until(() => calls[0])).finish();
    await entry.updateComplete;
    expect([message(), valueOf(form)]).to.eql([undefined, ['<a>']]);
  });

  for (const [what, transform, cause] of [
    ['throws', () => Promise.reject(new Error('no decoder')), 'no decoder'],
    ['returns null', () => null, 'must return a File'],
    ['returns text', () => 'data:', 'must return a File'],
  ]) {
    it(`refuses the file, and keeps the saved one, when it ${what}`, async () => {
      const { entry, form, add, rows } = await entryWith(`saved-files='[{"id":"old"}]'`);
      const errors = record(entry, 'ace-error');
      entry.transform = transform;
      await add(file('a'));
      expect(rows()).to.eql(['old: Saved', 'a: The file could not be prepared']);
      expect([form.checkValidity(), valueOf(form)]).to.eql([false, ['old']]);
      expect(errors[0].message).to.contain(cause);
    });
  }

  for (const [orientation, expected] of [
    [1, [1600, 800, 'red', 'blue']],
    [3, [1600, 800, 'blue', 'red']],
    [6, [800, 1600, 'red', 'blue']],
    [8, [800, 1600, 'blue', 'red']],
  ]) {
    it(`shrinks a photo of orientation ${orientation} upright, as the manual shows`, async () => {
      const manual = await (await fetch('/docs/file-entry.md')).text();
      const example = manual.split(/^```\w*$/m).find((block) => block.includes('createImageBitmap('));
      const { entry, add } = await entryWith('accept="image/*"');
      new Function(example)();
      await add(await photo(2400, 1200, orientation));
      const [shrunk] = entry.files;
      expect([shrunk.name, shrunk.type, await lookAt(shrunk)]).to.eql(['IMG_1.jpg', 'image/jpeg', expected]);
    });
  }
});
