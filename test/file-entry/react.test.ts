import { expect } from '@open-wc/testing';
import { AceFileEntry, h, mount, React } from '../react/harness.js';
import { click, until } from '../support/user.js';

// The harness of the other tests would register a second copy of the element.
const partsOf = (entry, name) => [...entry.shadowRoot.querySelectorAll(`[part~=${name}]`)];
const namesIn = (entry) => partsOf(entry, 'file-name').map(({ textContent }) => textContent);

describe('the file entry in React', () => {
  it('keeps a removed file away, though savedFiles is written in place, and tells both listeners', async () => {
    const heard = [];
    const { $, render } = await mount(() =>
      h(AceFileEntry, {
        multiple: true,
        savedFiles: ['a', 'b'].map((id) => ({ id, name: id })),
        onAceBeforeFileRemove: ({ detail }) => heard.push(`before ${detail.file.id}`),
        onAceFileRemove: ({ detail }) => heard.push(`after ${detail.file.id}`),
      }),
    );
    await click(partsOf($('ace-file-entry'), 'remove-button')[0]);
    await render();
    expect([namesIn($('ace-file-entry')), heard]).to.eql([['b'], ['before a', 'after a']]);
  });

  it('transforms and uploads with the latest props, and takes the result back as a saved file', async () => {
    const action = `/api/upload/react${Date.now()}/ours`;
    function Form({ suffix }) {
      const [savedFiles, setSavedFiles] = React.useState([]);
      const transform = (file) => new File([file], file.name + suffix);
      const onAceUploadComplete = ({ detail }) => setSavedFiles(detail.results.files);
      const props = { name: 'docs', action, autoUpload: true, multiple: true, capture: true };
      return h('form', null, h(AceFileEntry, { ...props, savedFiles, transform, onAceUploadComplete }));
    }
    const { $, render } = await mount(Form, { suffix: '.old' });
    await render({ suffix: '.new' });
    const entry = $('ace-file-entry');
    entry.addFiles([new File(['text'], 'a')]);
    await until(() => entry.savedFiles.length);
    await entry.updateComplete;
    expect([namesIn(entry), new FormData($('form')).getAll('docs')]).to.eql([['a.new'], ['a.new']]);
    expect(entry.shadowRoot.querySelector('input').hasAttribute('capture')).to.be.true;
  });

  it('gives its files to a form action, and is emptied after it', async () => {
    const sent = [];
    const action = (data) => void sent.push(data.get('cv').name);
    const { $ } = await mount(() => h('form', { action }, h(AceFileEntry, { name: 'cv' }), h('button', null, 'Send')));
    const errors = [];
    $('form').addEventListener('ace-error', ({ detail }) => errors.push(detail.message));
    $('ace-file-entry').addFiles([new File(['text'], 'cv.txt')]);
    await $('ace-file-entry').updateComplete;
    await click($('button'));
    await until(() => !$('ace-file-entry').files.length);
    expect([sent, errors]).to.eql([['cv.txt'], []]);
  });
});
