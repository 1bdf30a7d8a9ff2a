import { expect, fixture } from '@open-wc/testing';
import { registerTranslation } from '../../src/index.js';
import { until } from '../support/user.js';

const page = (lang) =>
  fixture(`<div lang="${lang}">
    <ace-data-table data="[]"></ace-data-table>
    <ace-file-entry></ace-file-entry>
    <ace-tab-set><ace-tab-pane label="A"></ace-tab-pane></ace-tab-set>
  </div>`);
const shows = (element, text) => until(() => element.shadowRoot.innerHTML.includes(text));

describe('translations', () => {
  for (const lang of ['de', 'fr', 'es', 'ja', 'ar']) {
    it(`turns elements that are already shown to ${lang} on import`, async () => {
      const [table, entry, tabs] = (await page(lang)).children;
      await shows(entry, 'Choose file');
      const { default: translation } = await import(`../../src/translations/${lang}.ts`);
      await shows(table, translation.dataTable.empty);
      await shows(entry, translation.fileEntry.addFile);
      await shows(tabs, translation.tabSet.scrollForward);
    });
  }

  it('prefers the element, then the region, then the language', async () => {
    await import('../../src/translations/de.js');
    registerTranslation('de-CH', { fileEntry: { addFile: 'Datei wählen' } });
    const entry = (await page('de-CH')).children[1];
    await shows(entry, 'Datei wählen');
    expect(entry.shadowRoot.textContent).to.contain('hier ablegen');
    entry.strings = { addFile: 'Beleg wählen' };
    await shows(entry, 'Beleg wählen');
  });
});
