import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { defaults as dataTable } from '../../src/data-table/strings.js';
import { defaults as fileEntry } from '../../src/file-entry/strings.js';
import { defaults as tabSet } from '../../src/tab-set/strings.js';

const english = { dataTable, fileEntry, tabSet };
const placeholdersIn = (text) => (text.match(/\{[^}]*\}|[{}]/g) ?? []).sort();

for (const lang of ['de', 'fr', 'es', 'ja', 'ar']) {
  const { default: translation } = await import(`../../src/translations/${lang}.js`);

  describe(`the ${lang} translation`, () => {
    for (const [family, phrases] of Object.entries(english)) {
      it(`has every string of ${family}, each with its placeholders`, () => {
        assert.deepEqual(Object.keys(translation[family]).sort(), Object.keys(phrases).sort());
        for (const [key, phrase] of Object.entries(phrases)) {
          assert.match(translation[family][key], /\S/, key);
          assert.deepEqual(placeholdersIn(translation[family][key]), placeholdersIn(phrase), key);
        }
      });
    }
  });
}
