import { expect, fixture } from '@open-wc/testing';
import { a11ySnapshot } from '@web/test-runner-commands';
import { click, focused, itInChromium, press, until } from '../support/user.js';
import { drive, mount, pane, panes } from './harness.js';

const box = (element) => element.getBoundingClientRect();
const focusedLabel = () => focused().textContent.trim();

describe('the keyboard', () => {
  for (const dir of ['ltr', 'rtl']) {
    for (const side of ['top', 'bottom', 'left', 'right']) {
      it(`moves the way the arrow points: tabs ${side}, ${dir}, in a shadow root`, async () => {
        const root = (await fixture(`<div dir="${dir}"></div>`)).attachShadow({ mode: 'open' });
        root.innerHTML = `<ace-tab-set orientation="${side}" selected="b">${panes('abc')}</ace-tab-set>`;
        const tabs = drive(root.firstChild);
        await tabs.set.updateComplete;
        const vertical = side === 'left' || side === 'right';
        const [tab, panel] = [box(tabs.tab('b')), box(tabs.panel())];
        expect(Math.sign(tab[side] - panel[side])).to.equal(side === 'top' || side === 'left' ? -1 : 1);
        expect(tabs.all('[role=tablist]')[0].ariaOrientation).to.equal(vertical ? 'vertical' : 'horizontal');
        const [axis, less, more, across] = vertical
          ? ['y', 'ArrowUp', 'ArrowDown', 'ArrowRight']
          : ['x', 'ArrowLeft', 'ArrowRight', 'ArrowDown'];
        await tabs.choose('b');
        await press(across, more);
        expect(box(focused())[axis]).to.be.above(tab[axis]);
        await press(less, less);
        expect(box(focused())[axis]).to.be.below(tab[axis]);
        expect(tabs.shown()).to.equal(focusedLabel());
      });
    }
  }

  it('wraps, skips disabled tabs, and knows Home and End', async () => {
    const tabs = await mount('', pane('a') + pane('b', 'disabled') + panes('cd') + pane('e', 'disabled'));
    await tabs.choose('a');
    let visited = '';
    for (const key of ['ArrowRight', 'End', 'ArrowRight', 'ArrowLeft', 'Home']) {
      await press(key);
      visited += tabs.shown();
    }
    expect(visited).to.equal('cdada');
  });

  it('waits for Enter or Space under manual activation', async () => {
    const tabs = await mount('activation="manual"');
    await tabs.choose('a');
    await press('ArrowRight');
    expect([tabs.shown(), focusedLabel()]).to.eql(['a', 'b']);
    await press('Enter');
    expect(tabs.shown()).to.equal('b');
    await press('ArrowRight', 'Space');
    expect(tabs.shown()).to.equal('c');
  });

  it('is one stop for Tab, which returns to the selected tab', async () => {
    const tabs = await mount('activation="manual"');
    await tabs.choose('c');
    await press('Home', 'Tab');
    expect(focused() === tabs.panel()).to.equal(true);
    await press('Shift+Tab');
    expect(focusedLabel()).to.equal('c');
  });

  it('moves focus to the new panel when a button in the old one changes the tab', async () => {
    const tabs = await mount('', pane('a', '', '<button>Next</button>') + pane('b'));
    tabs.set.querySelector('button').onclick = () => tabs.set.select('b');
    tabs.set.querySelector('button').focus();
    await press('Enter');
    expect([tabs.shown(), focused() === tabs.panel()]).to.eql(['b', true]);
  });
});

describe('assistive technology', () => {
  it('has no axe finding', async () => {
    const failing = pane('c', 'closable src="/api/none"');
    const tabs = await mount('label="Steps" selected="c"', pane('a', 'closable') + pane('b', 'disabled') + failing);
    await expect(tabs.set).to.be.accessible();
  });

  itInChromium('accessibility tree', 'finds named tabs and one panel', async () => {
    await mount('selected="b"', `${pane('a', 'closable')}${pane('b')}<b slot="label-b">Rich</b>`);
    const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
    const tabs = flatten(await a11ySnapshot({})).filter(({ role }) => role.startsWith('tab') && role !== 'tablist');
    expect(tabs.map(({ role, name, selected }) => [role, name, !!selected])).to.eql([
      ['tab', 'a', false],
      ['tab', 'Rich', true],
      ['tabpanel', 'Rich', false],
    ]);
  });
});

describe('tabs that do not fit', () => {
  const inView = (tabs, name) => {
    const [tab, list] = [box(tabs.tab(name)), box(tabs.all('[role=tablist]')[0])];
    return ['left', 'top'].every((s) => tab[s] > list[s] - 1) && ['right', 'bottom'].every((s) => tab[s] < list[s] + 1);
  };

  for (const attributes of ['dir="ltr"', 'dir="rtl"', 'orientation="left"']) {
    it(`scroll with arrows, to the selected one, and stop when there is room: ${attributes}`, async () => {
      const tabs = await mount(`${attributes} style="width:260px;height:200px" selected="l"`, panes('abcdefghijkl'));
      const [back, forward] = tabs.all('[part=scroll-button]');
      await until(() => inView(tabs, 'l') && forward.disabled && !back.disabled);
      for (let clicks = 0; clicks < 6 && !inView(tabs, 'a'); clicks++) await click(back);
      await until(() => back.disabled && !forward.disabled);
      await click(forward);
      expect([inView(tabs, 'a'), tabs.shown()]).to.eql([false, 'l']);
      tabs.tab('l').focus();
      await press('Home');
      await until(() => inView(tabs, 'a'));
      Object.assign(tabs.set.style, { width: '700px', height: '550px' });
      await until(() => !back.checkVisibility() && !forward.checkVisibility());
    });
  }

  it('do not scroll the page to themselves', async () => {
    const tabs = await mount('style="width:200px;margin-top:3000px" selected="l"', panes('abcdefghijkl'));
    await until(() => inView(tabs, 'l'));
    expect(scrollY).to.equal(0);
  });
});
