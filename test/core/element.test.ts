import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import { define } from '../../src/core/define.js';
import { AceElement } from '../../src/core/element.js';
import { property } from '../../src/core/property.js';
import { Localizer, registerTranslation } from '../../src/core/strings.js';
import { record } from '../support/user.js';

class Sample extends AceElement {
  @property({ type: Boolean }) singleSort = false;
  @property({ type: Number }) showDelay = 140;
  @property({ type: Object }) strings = undefined;
  @property({ type: Array }) filterValues = undefined;
  localizer = new Localizer(this, 'sample', { count: '{n} rows' });
  render() {
    return html`${this.localizer.text('count', { n: 1200 })}`;
  }
}
define('sample-element', Sample);

describe('every element', () => {
  it('takes a property in its attribute’s string form', async () => {
    const element = await fixture('<sample-element show-delay="5"></sample-element>');
    expect(element.showDelay).to.equal(5);
    Object.assign(element, { singleSort: '', showDelay: '7', strings: '{"count":"x"}' });
    expect([element.singleSort, element.showDelay, element.strings]).to.eql([true, 7, { count: 'x' }]);
  });

  it('goes back to the default when an attribute is removed', async () => {
    const element = await fixture('<sample-element show-delay="5" single-sort></sample-element>');
    element.removeAttribute('show-delay');
    element.removeAttribute('single-sort');
    expect([element.showDelay, element.singleSort]).to.eql([140, false]);
  });

  it('names the attribute that holds broken JSON', async () => {
    const element = await fixture('<sample-element id="a"></sample-element>');
    const errors = record(element, 'ace-error');
    element.setAttribute('strings', '{count');
    await element.updateComplete;
    expect(errors[0].message).to.match(/^<sample-element id="a">: strings cannot be read.*valid JSON/);
  });

  for (const [attribute, text, cause] of [
    ['filter-values', 'Van,Bus', /filter-values cannot be read.*such as \["a", "b"\]/],
    ['filter-values', '"Van"', /"Van" is not an array/],
    ['filter-values', '{"a":1}', /is not an array/],
    ['strings', '5', /5 is not an object/],
  ] as const) {
    it(`reports ${attribute}='${text}', and keeps the default`, async () => {
      const element = await fixture('<sample-element></sample-element>');
      const errors = record(element, 'ace-error');
      element.setAttribute(attribute, text);
      await element.updateComplete;
      expect([errors.length, element.filterValues, element.strings]).to.eql([1, undefined, undefined]);
      expect(errors[0].message).to.match(cause);
    });
  }

  it('follows the nearest lang, and a translation that arrives later', async () => {
    const page = await fixture('<div lang="en"><sample-element></sample-element></div>');
    const element = page.firstElementChild;
    const shown = () => element.updateComplete.then(() => element.shadowRoot.textContent);
    expect(await shown()).to.equal('1,200 rows');
    page.lang = 'de-AT';
    registerTranslation('de', { sample: { count: '{n} Zeilen' } });
    expect(await shown()).to.equal(`${(1200).toLocaleString('de-AT')} Zeilen`);
  });

  it('completes its update when tracked work fails', async () => {
    const element = await fixture('<sample-element></sample-element>');
    let settled = false;
    element.track(new Promise((_, reject) => setTimeout(() => reject((settled = true)))));
    await element.updateComplete;
    expect(settled).to.be.true;
  });

  it('can be registered twice', () => {
    define('sample-element', class extends Sample {});
    expect(customElements.get('sample-element')).to.equal(Sample);
  });
});
