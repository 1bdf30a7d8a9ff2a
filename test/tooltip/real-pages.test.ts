import { expect } from '@open-wc/testing';
import { centerOf, click, focused, moveTo, press, until } from '../support/user.js';
import { box, leave, LIST, mount } from './harness.js';

describe('a button that opens a dialog', () => {
  async function opener() {
    const tip = await mount(`<input><button id="open">Open</button><ace-tooltip for="open">Opens it</ace-tooltip>
      <dialog><form method="dialog"><input><button id="close">Close</button></form></dialog>`);
    tip.$('#open').onclick = () => tip.$('dialog').showModal();
    await click(tip.$('input'));
    await press('Tab');
    await tip.reads('Opens it');
    return tip;
  }

  const WAYS = {
    'the pointer': async (tip) => [await click(tip.$('#open')), await click(tip.$('#close'))],
    Escape: () => press('Enter', 'Escape'),
    'Tab and Enter': () => press('Enter', 'Tab', 'Enter'),
  };
  for (const [way, openAndClose] of Object.entries(WAYS)) {
    it(`shows no tooltip when the dialog is closed by ${way}, but does when Tab comes to it again`, async () => {
      const tip = await opener();
      await openAndClose(tip);
      await until(() => !tip.$('dialog').open && focused() === tip.$('#open'));
      expect(await tip.settled()).to.equal(null);
      await press('Shift+Tab', 'Tab');
      await tip.reads('Opens it');
    });
  }

  it('is unlike a field, whose hint shows when code gives it the focus again', async () => {
    const tip = await mount('<input id="i"><input id="j"><ace-tooltip for="i" trigger="focus">Hint</ace-tooltip>');
    await click(tip.$('#i'));
    await click(tip.$('#j'));
    await tip.reads(null);
    tip.$('#i').focus();
    await tip.reads('Hint');
  });
});

describe('a link that wraps over two lines', () => {
  async function link() {
    const tip = await mount(`<input><p style="width: 500px; margin-top: 60px; font: 16px/30px monospace">
      <span style="display: inline-block; width: 430px"></span><a id="a" href="#">first second</a></p>
      <ace-tooltip for="a" hide-delay="600000">Tip</ace-tooltip>`);
    const lines = [...tip.$('a').getClientRects()].map((line) => ({ getBoundingClientRect: () => line }));
    expect(lines).to.have.length(2);
    const isBy = (line) =>
      Math.abs(centerOf(tip.bubble)[0] - centerOf(line)[0]) < 2 &&
      Math.abs(box(line).top - box(tip.bubble).bottom - 8) < 2;
    return { ...tip, lines, isBy };
  }

  it('has its tooltip by the part under the pointer', async () => {
    const tip = await link();
    for (const line of [tip.lines[1], tip.lines[0]]) {
      await leave();
      expect([await tip.over(line), tip.isBy(line)]).to.eql(['Tip', true]);
    }
  });

  it('has it by its first part for the keyboard', async () => {
    const tip = await link();
    await tip.over(tip.lines[1]);
    await click(tip.$('input'));
    await press('Tab');
    expect([await tip.settled(), tip.isBy(tip.lines[0])]).to.eql(['Tip', true]);
  });
});

describe('for', () => {
  const PARAGRAPHS = '<p id="a">A</p><p id="b">B</p><p id="c">C</p><p id="x,y">XY</p>';
  const NAMED = '<template>Of {$value}</template>';

  for (const ids of ['a,b', ' a , b', 'a b']) {
    it(`serves each of "${ids}"`, async () => {
      const tip = await mount(`${PARAGRAPHS}<ace-tooltip for="${ids}" placement="left">${NAMED}</ace-tooltip>`);
      expect([await tip.over('#a'), await tip.over('#b'), await tip.over('#c')]).to.eql(['Of A', 'Of B', null]);
    });
  }

  it('takes an id that holds a comma', async () => {
    const tip = await mount(`${PARAGRAPHS}<ace-tooltip for="x,y">${NAMED}</ace-tooltip>`);
    expect(await tip.over('[id="x,y"]')).to.equal('Of XY');
  });

  it('says that it takes no selector, and that column needs a table', async () => {
    const tip = await mount(`${PARAGRAPHS}<ace-tooltip for="#a" column="name">Tip</ace-tooltip>`);
    tip.tooltip.for = 'a';
    expect(await tip.over('#a')).to.equal('Tip');
    expect(tip.errors.map(({ message }) => message).join()).to.match(/for "#a" names no.*column does nothing/);
  });
});

describe('a tooltip that covers another item', () => {
  async function covering(content) {
    const tip = await mount(`${LIST}<ace-tooltip for="list" selector="li">${content}</ace-tooltip>`);
    const clicked = [];
    tip.page.onclick = ({ target, isTrusted }) => isTrusted && clicked.push(target.closest('li,a').textContent);
    await tip.over('li:last-child');
    return { ...tip, clicked };
  }

  it('stays under the pointer, gives the click to that item, and then is that item’s', async () => {
    const tip = await covering('<template>Of {$value}</template>');
    expect(await tip.over(tip.bubble)).to.equal('Of Three');
    await click(tip.bubble);
    expect(tip.clicked).to.eql(['Two']);
    await tip.reads('Of Two');
  });

  it('moves on to that item when the pointer leaves its side', async () => {
    const tip = await covering('<template>Of {$value}</template>');
    await tip.over(tip.bubble);
    await moveTo([Math.round(box(tip.bubble).right + 10), centerOf(tip.bubble)[1]]);
    await tip.reads('Of Two');
  });

  it('keeps the click if it holds a link', async () => {
    const tip = await covering('<a href="#" onclick="return false">More</a>');
    await click(tip.$('a'));
    expect(tip.clicked).to.eql(['More']);
  });
});

describe('under zoom or a transform', () => {
  for (const [style, scale] of [
    ['zoom: 1.5', 1.5],
    ['zoom: 0.75', 0.75],
    ['transform: scale(1.5); transform-origin: 0 0', 1],
  ] as const) {
    it(`is by its target, with the arrow on its middle (${style})`, async () => {
      const tip = await mount(`<div style="${style}; padding: 80px"><button id="b">Target</button>
        <ace-tooltip for="b" open speech-bubble>A few words to read</ace-tooltip></div>`);
      await tip.settled();
      const target = tip.$('#b');
      // Where a browser does not tell the zoom, it measures every box in the zoomed space.
      const gap = 'currentCSSZoom' in target ? 8 * scale : 8;
      expect(box(target).top - box(tip.bubble).bottom).to.be.closeTo(gap, 1.5);
      expect(centerOf(tip.bubble)[0]).to.be.closeTo(centerOf(target)[0], 2);
      expect(centerOf(tip.bubble.querySelector('[part=arrow]'))[0]).to.be.closeTo(centerOf(target)[0], 3);
    });
  }
});
