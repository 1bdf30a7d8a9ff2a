import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { hover, until } from '../support/user.js';
import { leave, LIST, mount, slowRenderer } from './harness.js';

const list = (properties, children = '') =>
  mount(`${LIST}<ace-tooltip for="list" selector="li">${children}</ace-tooltip>`, properties);

describe('content', () => {
  it('is a renderer’s text, node or Lit template, which the page’s CSS reaches', async () => {
    const tip = await list({ renderer: (row, { target, value }) => `<i>${row.id}</i> ${target.localName} ${value}` });
    tip.page.insertAdjacentHTML('beforeend', '<style>.note { color: rgb(1, 2, 3) }</style>');
    expect(await tip.over('li')).to.equal('<i>1</i> li One first');
    tip.tooltip.renderer = () => new Text('Node');
    await tip.reads('Node');
    tip.tooltip.renderer = ({ name }) => html`<b class="note">${name}</b>`;
    await tip.reads('Ann');
    expect(getComputedStyle(tip.$('.note')).color).to.equal('rgb(1, 2, 3)');
    tip.tooltip.hide();
    expect(tip.tooltip.childNodes.length).to.equal(0);
  });

  it('shows nothing when it is null or empty, but shows a zero or a picture', async () => {
    const tip = await list({}, '<template> <b>{missing}</b> </template>');
    const seen = [await tip.over('li')];
    for (const result of [null, '', Promise.resolve(), 0, html`<svg width="9" height="9"></svg>`]) {
      tip.tooltip.renderer = () => result;
      await tip.tooltip.show(tip.$('li'));
      seen.push(tip.text());
    }
    expect([seen, tip.shows.length]).to.eql([[null, null, null, null, '0', ''], 1]);
  });

  it('comes from the template property, or from children added later', async () => {
    const template = Object.assign(document.createElement('template'), { innerHTML: 'No. {id}' });
    const tip = await list({ template });
    expect(await tip.over('li')).to.equal('No. 1');
    tip.tooltip.append('Children');
    tip.tooltip.template = undefined;
    await tip.reads('Children');
  });

  it('comes back when a framework clears the tooltip', async () => {
    const tip = await list({ renderer: ({ name }) => name });
    await tip.over('li');
    tip.tooltip.textContent = '';
    expect(await tip.settled()).to.equal('Ann');
  });
});

describe('a renderer that takes time', () => {
  it('never shows one item’s content on another', async () => {
    const { calls, renderer } = slowRenderer();
    const tip = await list({ renderer });
    for (const [i, item] of [...tip.page.querySelectorAll('li')].entries()) {
      await hover(item);
      await until(() => calls[i]);
      expect(tip.text()).to.equal(null);
      if (i !== 0) continue;
      calls[0].resolve('First');
      await tip.reads('First');
    }
    calls[2].resolve('Third');
    calls[1].resolve('Second');
    expect([await tip.settled(), calls[1].signal.aborted, calls[2].signal.aborted]).to.eql(['Third', true, false]);
  });

  it('is aborted without an error when the pointer leaves', async () => {
    const { calls, renderer } = slowRenderer();
    const tip = await list({ renderer });
    await hover(tip.$('li'));
    await until(() => calls[0]);
    await leave();
    await until(() => calls[0].signal.aborted);
    calls[0].reject(new Error('Aborted'));
    expect([await tip.settled(), tip.errors, tip.shows, tip.hides]).to.eql([null, [], [], []]);
  });

  it('does not open on an item that was removed meanwhile', async () => {
    const { calls, renderer } = slowRenderer();
    const tip = await list({ renderer });
    tip.tooltip.show(tip.$('li'));
    await until(() => calls[0]);
    tip.$('li').remove();
    calls[0].resolve('Gone');
    expect([await tip.settled(), tip.shows]).to.eql([null, []]);
  });

  it('gives one error however many items fail, and goes on serving the others', async () => {
    const tip = await list({ renderer: async ({ id }) => (id ? Promise.reject(new Error('No such row')) : 'Fine') });
    const seen = [await tip.over('li'), await tip.over('[data-id="2"]'), await tip.over('li:last-child')];
    expect([seen, tip.errors.length]).to.eql([[null, null, 'Fine'], 1]);
    expect(tip.errors[0].message).to.contain('the renderer failed: No such row');
  });
});
