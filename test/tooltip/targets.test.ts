import { expect } from '@open-wc/testing';
import { itInChromium } from '../support/user.js';
import { announced, leave, LIST, mount } from './harness.js';

const NAMES = '<ace-tooltip for="list" selector="li[data-id]"><template>{name}</template></ace-tooltip>';

describe('finding the target', () => {
  it('waits for one that is not there yet, and follows its replacement', async () => {
    const tip = await mount('<ace-tooltip for="late">Here</ace-tooltip>');
    for (const times of [1, 2]) {
      await leave();
      tip.$('#late')?.remove();
      tip.page.insertAdjacentHTML('beforeend', '<button id="late">Late</button>');
      expect([await tip.over('#late'), tip.shows.length, tip.errors]).to.eql(['Here', times, []]);
    }
  });

  it('opens on a late target if it was told to be open', async () => {
    const tip = await mount('<ace-tooltip for="late" open>Here</ace-tooltip>');
    tip.page.insertAdjacentHTML('beforeend', '<button id="late">Late</button>');
    await tip.reads('Here');
  });

  it('looks `for` up in its own root, and takes forElement from any', async () => {
    const tip = await mount('<p id="x">Outer</p><div></div><ace-tooltip for="x">Tip</ace-tooltip>');
    const root = tip.$('div').attachShadow({ mode: 'closed' });
    root.innerHTML = '<p id="x">Inner</p>';
    const inner = root.firstChild;
    expect(await tip.over(inner)).to.equal(null);
    tip.tooltip.forElement = inner;
    expect([await tip.over('#x'), await tip.over(inner)]).to.eql([null, 'Tip']);
    tip.tooltip.forElement = null;
    root.append(tip.tooltip);
    expect([await tip.over('#x'), await tip.over(inner)]).to.eql([null, 'Tip']);
  });

  it('serves only the matching descendants, also new ones, from their dataset', async () => {
    const tip = await mount(`${LIST}<ul><li data-id="9" data-name="Out">Out</li></ul>${NAMES}`);
    const seen = [];
    for (const item of ['li b', '[data-id="2"]', 'li:last-child', '[data-id="9"]']) seen.push(await tip.over(item));
    tip.$('#list').innerHTML = '<li data-id="3" data-name="<b>Cy</b>">New</li>';
    expect([...seen, await tip.over('li')]).to.eql(['Ann', 'Bob', null, null, '<b>Cy</b>']);
  });

  it('follows its item’s data, and closes when the item is removed or hidden', async () => {
    const tip = await mount(LIST + NAMES);
    await tip.tooltip.show(tip.$('li'));
    tip.$('li').dataset.name = 'Anna';
    await tip.reads('Anna');
    tip.$('li').remove();
    await tip.reads(null);
    await tip.tooltip.show(tip.$('li'));
    await tip.settled();
    tip.$('ul').hidden = true;
    await tip.settled();
    expect([tip.tooltip.open, tip.hides.length]).to.eql([false, 2]);
  });

  it('reports an invalid selector once', async () => {
    const tip = await mount(LIST + NAMES.replace('li[data-id]', 'li[['));
    expect([await tip.over('li'), await tip.over('[data-id="2"]'), tip.errors.length]).to.eql([null, null, 1]);
    expect(tip.errors[0].message).to.match(/^<ace-tooltip>: selector .*li\[\[.*CSS selector/);
  });

  it('names an unknown choice of each attribute, and still shows', async () => {
    const tip = await mount(`<p id="p">P</p>
      <ace-tooltip for="p" placement="up" trigger="hover tap" show-effect="zoom" hide-effect="pop">Tip</ace-tooltip>`);
    expect(await tip.over('p')).to.equal('Tip');
    const named = tip.errors.map(({ message }) => /: (\S+ "\w+") is unknown/.exec(message)[1]);
    expect(named).to.have.members(['placement "up"', 'trigger "tap"', 'show-effect "zoom"', 'hide-effect "pop"']);
  });

  it('with overflow-only, shows the text that is cut off and nothing else', async () => {
    const tip = await mount(`<style>p { width: 80px; overflow: hidden; white-space: nowrap; line-height: 1 }</style>
      <div id="d"><p>Short</p><p id="long">Far too long to fit in there</p></div>
      <ace-tooltip for="d" selector="p" overflow-only></ace-tooltip>`);
    expect([await tip.over('p'), await tip.over('#long')]).to.eql([null, 'Far too long to fit in there']);
  });
});

describe('a target whose text changes', () => {
  it('updates the tooltip', async () => {
    const tip = await mount('<p id="p"><b>Ann</b></p><ace-tooltip for="p"><template>{$value}</template></ace-tooltip>');
    expect(await tip.over('b')).to.equal('Ann');
    tip.$('b').firstChild.data = 'Bob';
    expect(await tip.settled()).to.equal('Bob');
    tip.$('b').textContent = 'Cyd';
    expect(await tip.settled()).to.equal('Cyd');
  });
});

describe('global', () => {
  const titled = () =>
    mount(`<p title="Outer" style="padding: 40px"><button title="Inner">B</button></p>
      <form><input name="title"></form><ace-tooltip global></ace-tooltip>`);

  it('stands in for each title, which it lifts only while open', async () => {
    const tip = await titled();
    expect([await tip.over('button'), tip.$('button').title]).to.eql(['Inner', '']);
    expect([await tip.over('p'), tip.$('button').title]).to.eql(['Outer', 'Inner']);
    expect([await tip.over('input'), tip.$('p').getAttributeNames().sort()]).to.eql([null, ['style', 'title']]);
  });

  it('takes up a title that changes while it is open', async () => {
    const tip = await titled();
    await tip.over('button');
    tip.$('button').title = 'Copied';
    expect([await tip.settled(), tip.$('button').title]).to.eql(['Copied', '']);
    await leave();
    await tip.reads(null);
    expect(tip.$('button').title).to.equal('Copied');
  });

  for (const title of [null, '']) {
    it(`closes, and puts nothing back, when the app ${title === null ? 'removes' : 'empties'} the title`, async () => {
      const tip = await titled();
      await tip.over('button');
      if (title === null) tip.$('button').removeAttribute('title');
      else tip.$('button').title = title;
      expect([await tip.settled(), tip.$('button').getAttribute('title')]).to.eql([null, title]);
    });
  }
});

describe('the target’s description', () => {
  const described = () =>
    mount(`<button id="b" title="Delete" aria-describedby="hint"><svg width="9" height="9"></svg></button>
      <p id="hint">No undo.</p><ace-tooltip for="b">Removes the row.</ace-tooltip>`);
  const attributes = (element) => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

  it('is extended while open, and everything is put back', async () => {
    const tip = await described();
    const before = [tip.$('#b'), tip.tooltip].map(attributes);
    await tip.over('#b');
    const ids = tip.$('#b').getAttribute('aria-describedby').split(' ');
    expect(ids.map((id) => document.getElementById(id).textContent)).to.eql(['No undo.', 'Removes the row.']);
    await expect(tip.page).to.be.accessible();
    await leave();
    await tip.reads(null);
    expect([tip.$('#b'), tip.tooltip].map(attributes)).to.eql(before);
  });

  it('keeps what the app sets meanwhile', async () => {
    const tip = await described();
    await tip.over('#b');
    tip.$('#b').setAttribute('aria-describedby', 'other');
    tip.tooltip.hide();
    expect(tip.$('#b').getAttribute('aria-describedby')).to.equal('other');
  });

  for (const [place, start] of [
    ['the same root', ''],
    ['the same root', 'aria-description="Own"'],
    ['a root further in', ''],
    ['a root further out', ''],
  ]) {
    it(`takes two tooltips at once, on a target in ${place} ${start}`, async () => {
      const tip = await mount(
        `<p ${start}>P</p><div></div><ace-tooltip>One</ace-tooltip><ace-tooltip>Two</ace-tooltip>`,
      );
      const [target, ...tooltips] = tip.page.querySelectorAll('p, ace-tooltip');
      const root = tip.$('div').attachShadow({ mode: 'open' });
      if (place.endsWith('in')) root.append(target);
      if (place.endsWith('out')) root.append(...tooltips);
      const before = attributes(target);
      const description = () =>
        [...(target.ariaDescribedByElements ?? []).map((by) => by.textContent), target.ariaDescription].join();
      for (const tooltip of tooltips) await tooltip.show(target);
      await tip.settled();
      expect(description()).to.match(/One.Two/);
      tooltips[0].hide();
      await tip.settled();
      expect(description()).to.contain('Two').and.not.contain('One');
      tooltips[1].hide();
      expect(attributes(target)).to.eql(before);
    });
  }

  it('keeps the references of a target in another root', async () => {
    const tip = await mount('<div></div><ace-tooltip>Tip</ace-tooltip>');
    const root = tip.$('div').attachShadow({ mode: 'open' });
    root.innerHTML = '<p aria-describedby="own">P</p><p id="own">Own</p>';
    await tip.tooltip.show(root.firstChild);
    expect(root.firstChild.ariaDescribedByElements.map((by) => by.textContent)).to.eql(['Own', 'Tip']);
    tip.tooltip.hide();
    expect(attributes(root.firstChild)).to.eql({ 'aria-describedby': 'own' });
  });

  itInChromium('accessibility tree', 'reaches a screen reader, and leaves an icon button its name', async () => {
    const tip = await described();
    await tip.over('#b');
    expect(await announced(tip.$('#b'))).to.eql({ name: 'Delete', description: 'No undo. Removes the row.' });
  });
});
