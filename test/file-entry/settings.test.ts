import { expect } from '@open-wc/testing';
import { record } from '../support/user.js';
import { entryWith, file } from './harness.js';

async function errorsWith(settings) {
  const { entry, add } = await entryWith('multiple');
  const errors = record(entry, 'ace-error');
  Object.assign(entry, settings);
  await add(file('a'));
  await add(file('b'));
  return errors.map(({ message }) => message.replace('<ace-file-entry>: ', ''));
}

describe('a setting that cannot work', () => {
  for (const [settings, words] of [
    [{ accept: '.txt, pdf' }, 'accept "pdf" matches no file'],
    [{ capture: 'front' }, 'capture "front" is unknown'],
    [{ fields: new FormData() }, 'fields must be a plain object'],
    [{ fields: Promise.resolve({}) }, 'fields must be a plain object'],
    [{ savedFiles: Promise.resolve([]) }, 'savedFiles must be a list'],
    [{ savedFiles: '[{id: 1}]' }, 'saved-files cannot be read'],
    [{ resumable: true }, 'resumable does nothing without action'],
    [{ direct: true }, 'direct does nothing without action'],
    [{ direct: true, resumable: true, action: '/' }, 'resumable does nothing beside direct'],
    [{ ajaxSubmit: true, action: '/' }, 'ajax-submit does nothing beside action'],
    [{ autoUpload: true }, 'auto-upload has nowhere to send to'],
  ]) {
    it(`is reported once: ${words}`, async () => {
      const errors = await errorsWith(settings);
      expect(errors).to.have.length(1);
      expect(errors[0]).to.contain(words);
    });
  }

  it('is not reported where all is well', async () => {
    const settings = {
      accept: '.pdf,image/*',
      capture: '',
      fields: { a: 'b' },
      savedFiles: [],
      direct: true,
      action: '/',
    };
    expect(await errorsWith(settings)).to.eql([]);
  });
});
