import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, hover, itInChromium, moveTo, press, until } from '../support/user.js';
import { box, leave, LIST, mount } from './harness.js';

const button = (attributes = '') =>
  mount(`<input><button id="save">Save</button><button id="other">Other</button>
    <ace-tooltip for="save" ${attributes}>Save the draft</ace-tooltip>`);
const list = (attributes = '') =>
  mount(`${LIST}<ace-tooltip for="list" selector="[data-id]" ${attributes}><template>{name}</template></ace-tooltip>`);

describe('hover', () => {
  it('opens and closes, with an event for each', async () => {
    const tip = await button();
    expect([await tip.over('#save'), tip.tooltip.open]).to.eql(['Save the draft', true]);
    expect([await tip.over('#other'), tip.tooltip.open]).to.eql([null, false]);
    const detail = { target: tip.$('#save'), row: tip.$('#save').dataset, index: -1, column: null };
    expect([tip.shows, tip.hides]).to.eql([[detail], [detail]]);
  });

  it('waits for its delays, but swaps at once while it is open', async () => {
    expect(document.createElement('ace-tooltip').showDelay).to.equal(140);
    const tip = await list('show-delay="600000" hide-delay="600000"');
    expect(await tip.over('li')).to.equal(null);
    await tip.tooltip.show(tip.$('li'));
    expect(await tip.over('[data-id="2"]')).to.equal('Bob');
    await leave();
    expect(await tip.settled()).to.equal('Bob');
  });

  it('lets the pointer cross the gap, over another row, and rest on it', async () => {
    const tip = await list('offset="16"');
    await tip.over('[data-id="2"]');
    await moveTo([centerOf(tip.bubble)[0], Math.round(box(tip.bubble).bottom + 8)]);
    expect(await tip.settled()).to.equal('Bob');
    expect(await tip.over(tip.bubble)).to.equal('Bob');
    await leave();
    await tip.reads(null);
  });

  it('does not stay open for the focus that a click gave', async () => {
    const tip = await button();
    await click(tip.$('#save'));
    await tip.reads('Save the draft');
    await leave();
    await tip.reads(null);
  });

  it('can be vetoed, before the renderer is called', async () => {
    const tip = await list();
    const rendered = [];
    tip.tooltip.renderer = ({ name }) => rendered.push(name) && name;
    tip.tooltip.addEventListener('ace-before-tooltip-show', (e) => e.detail.row.id === '2' && e.preventDefault());
    expect([await tip.over('li'), await tip.over('[data-id="2"]'), rendered]).to.eql(['Ann', null, ['Ann']]);
  });
});

describe('the keyboard', () => {
  it('opens it on focus, keeps it while the pointer passes, and closes it on leaving', async () => {
    const tip = await button();
    await click(tip.$('input'));
    await press('Tab');
    await tip.reads('Save the draft');
    await tip.over('#save');
    expect(await tip.over('#other')).to.equal('Save the draft');
    await press('Tab');
    await tip.reads(null);
  });

  it('closes it with Escape, until the target is left', async () => {
    const tip = await list();
    await tip.over('li');
    await press('Escape');
    expect(await tip.over('li b')).to.equal(null);
    await tip.over('li:last-child');
    expect(await tip.over('li')).to.equal('Ann');
  });

  it('closes it before the dialog round it, above which it shows', async () => {
    const tip = await mount(`<dialog style="overflow: hidden; padding: 0"><button id="b">B</button>
      <ace-tooltip for="b">Above the dialog</ace-tooltip></dialog>`);
    tip.$('dialog').showModal();
    await tip.reads('Above the dialog');
    await tip.settled();
    expect(document.elementFromPoint(...centerOf(tip.bubble)) === tip.tooltip).to.equal(true);
    await press('Escape');
    expect([tip.text(), tip.$('dialog').open]).to.eql([null, true]);
    await press('Escape');
    await until(() => !tip.$('dialog').open);
  });
});

describe('other triggers', () => {
  it('click: toggles, outlasts the pointer, and closes on a press elsewhere', async () => {
    const tip = await button('trigger="click"');
    const seen = [await tip.over('#save')];
    for (const place of ['#save', '#save', '#save', tip.bubble, '#other']) {
      await click(typeof place === 'string' ? tip.$(place) : place);
      await leave();
      seen.push(await tip.settled());
    }
    expect(seen.map(Boolean)).to.eql([false, true, false, true, true, false]);
  });

  it('focus: opens for a click in a field, and not for hover', async () => {
    const tip = await mount('<input id="i"><ace-tooltip for="i" trigger="focus">Hint</ace-tooltip>');
    expect(await tip.over('input')).to.equal(null);
    await click(tip.$('input'));
    await tip.reads('Hint');
  });

  it('manual: obeys only open, show() and hide()', async () => {
    const tip = await button('trigger="manual" open');
    await click(tip.$('#save'));
    expect(await tip.over('#other')).to.equal('Save the draft');
    tip.tooltip.open = false;
    expect(await tip.over('#save')).to.equal(null);
    await tip.tooltip.show(tip.$('#other'));
    expect([tip.text(), tip.shows.at(-1).target.id]).to.eql(['Save the draft', 'other']);
    tip.tooltip.hide();
    expect([tip.text(), tip.tooltip.open]).to.eql([null, false]);
  });

  it('disabled: closes, and stays closed', async () => {
    const tip = await list();
    await tip.over('li');
    tip.tooltip.disabled = true;
    expect([await tip.settled(), await tip.over('[data-id="2"]')]).to.eql([null, null]);
    await tip.tooltip.show();
    expect([tip.text(), tip.tooltip.open]).to.eql([null, false]);
  });

  itInChromium('touch', 'opens on a long press without clicking, and not on a tap', async () => {
    const tip = await button();
    let clicks = 0;
    tip.$('#save').onclick = () => clicks++;
    const down = (element) => {
      const [x, y] = centerOf(element);
      return cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    };
    const up = () => cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await Promise.all([down(tip.$('#save')), up()]);
    await until(() => clicks);
    expect(await tip.settled()).to.equal(null);
    await down(tip.$('#save'));
    await tip.reads('Save the draft');
    await up();
    expect([await tip.settled(), clicks]).to.eql(['Save the draft', 1]);
    await Promise.all([down(tip.$('#other')), up()]);
    await tip.reads(null);
  });
});

describe('its lifetime', () => {
  it('closes and stops listening when removed, and works when it is back', async () => {
    const tip = await button();
    await tip.over('#save');
    tip.tooltip.remove();
    await tip.tooltip.updateComplete;
    expect(tip.$('#save').getAttributeNames()).to.eql(['id']);
    await leave();
    await tip.over('#save');
    expect([tip.tooltip.open, tip.shows.length]).to.eql([false, 1]);
    await leave();
    tip.page.append(tip.tooltip);
    await hover(tip.$('#save'));
    await tip.reads('Save the draft');
  });

  it('stays open when it is only moved', async () => {
    const tip = await button();
    await tip.over('#save');
    tip.page.prepend(tip.tooltip);
    expect([await tip.settled(), tip.hides]).to.eql(['Save the draft', []]);
    await leave();
    await tip.reads(null);
  });

  it('adds no children while it has defer-hydration', async () => {
    const tip = await mount('<p id="p">P</p><ace-tooltip for="p" open defer-hydration></ace-tooltip>', {
      renderer: () => 'Hydrated',
    });
    expect([await tip.over('p'), tip.tooltip.childNodes.length]).to.eql([null, 0]);
    tip.tooltip.removeAttribute('defer-hydration');
    await tip.reads('Hydrated');
  });
});
