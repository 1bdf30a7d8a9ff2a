import { expect } from '@open-wc/testing';
import { click, until } from '../support/user.js';
import { mount, mountMarkup, pane } from '../tab-set/harness.js';
import { drive, file, server } from './harness.js';

describe('a file entry in a tab', () => {
  it('keeps its lazy pane, however the files came', async () => {
    const tabs = await mount('', pane('a', '', '<template><ace-file-entry></ace-file-entry></template>') + pane('b'));
    const { entry, add } = drive(await until(() => tabs.page.querySelector('ace-file-entry')));
    await add(file('pasted.png'));
    await tabs.choose('b', 'a');
    expect([entry.isConnected, entry.files.length]).to.eql([true, 1]);
  });

  it('is revealed when its form fails, which can then be sent again', async () => {
    const { url, stored } = await server('ours', { failOnce: 'a' });
    const panes = pane('a', '', '<ace-file-entry ajax-submit></ace-file-entry>') + pane('b');
    const tabs = await mountMarkup(
      `<form action="${url}" lang="en"><button>Send</button><ace-tab-set>${panes}</ace-tab-set></form>`,
    );
    const { entry, add, message } = drive(tabs.page.querySelector('ace-file-entry'));
    await add(file('a'));
    await tabs.choose('b');
    await click(tabs.page.querySelector('button'));
    await until(() => tabs.shown() === 'a' && message());
    expect([message(), entry.validity.valid]).to.eql(['a: Upload failed', true]);
    entry.form.requestSubmit();
    await until(async () => (await stored()).includes('a'));
  });
});
