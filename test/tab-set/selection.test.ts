import { expect, fixture } from '@open-wc/testing';
import fc from 'fast-check';
import { click, focused, press, record, until } from '../support/user.js';
import { drive, mount, newPane, pane, panes } from './harness.js';

describe('choosing a tab', () => {
  it('starts on the first enabled pane, and follows a click with one event', async () => {
    const tabs = await mount('', pane('a', 'disabled') + panes('bc'));
    expect([tabs.shown(), tabs.changes]).to.eql(['b', []]);
    await tabs.choose('a', 'c', 'c');
    expect([tabs.shown(), tabs.set.selectedIndex, tabs.set.selected]).to.eql(['c', 2, 'c']);
    expect(tabs.changes).to.eql([{ index: 2, oldIndex: 1, pane: tabs.pane('c'), invalid: [] }]);
  });

  it('selects by index or by name from code, with no event', async () => {
    const tabs = await mount('selected="b"');
    const asked = record(tabs.set, 'ace-before-tab-change');
    expect(tabs.shown()).to.equal('b');
    tabs.set.selectedIndex = '2';
    expect(tabs.set.selected).to.equal('c');
    await tabs.set.updateComplete;
    expect([tabs.shown(), tabs.changes, asked]).to.eql(['c', [], []]);
  });

  for (const [request, named] of [
    ['selected-index="3"', '3'],
    ['selected="d"', '"d"'],
  ]) {
    it(`says once that ${request} is not there, and waits for it`, async () => {
      const tabs = await mount(request);
      tabs.set.label = 'Another update';
      await tabs.set.updateComplete;
      expect([tabs.shown(), tabs.set.selectedIndex, tabs.errors.length]).to.eql(['a', 0, 1]);
      expect(tabs.errors[0].message).to.contain(`no enabled pane ${named}`).and.contain('0 to 2');
      tabs.set.append(newPane('d'));
      await tabs.set.updateComplete;
      expect([tabs.shown(), tabs.changes]).to.eql(['d', []]);
    });
  }

  it('stops waiting once the user chooses, even the tab already shown', async () => {
    const tabs = await mount('selected="d"');
    await tabs.choose('a');
    tabs.set.append(newPane('d'));
    await tabs.set.updateComplete;
    expect(tabs.shown()).to.equal('a');
  });

  it('is empty without panes, and takes them later', async () => {
    const tabs = await mount('selected-index="1"', '');
    expect([tabs.set.selectedIndex, tabs.set.selected, tabs.set.offsetHeight]).to.eql([-1, '', 0]);
    tabs.set.append(newPane('a'), newPane('b'));
    await tabs.set.updateComplete;
    expect([tabs.shown(), tabs.errors]).to.eql(['b', []]);
  });

  it('shows one pane when all are disabled, and leaves a disabled one for an enabled one', async () => {
    const tabs = await mount('', panes('abc', 'disabled'));
    await tabs.choose('b');
    expect(tabs.shown()).to.equal('a');
    tabs.pane('c').disabled = false;
    await tabs.set.updateComplete;
    expect([tabs.shown(), tabs.changes.length]).to.eql(['c', 1]);
  });

  it('lets no other tab be chosen in a disabled set, whose pane still works', async () => {
    const tabs = await mount('disabled', pane('a', '', '<input type="checkbox">') + pane('b'));
    await tabs.choose('b', 'a');
    await press('ArrowRight');
    await click(tabs.set.querySelector('input'));
    expect([tabs.shown(), tabs.set.querySelector('input').checked]).to.eql(['a', true]);
  });

  it('leaves the outer set alone when an inner one changes', async () => {
    const outer = await mount('', pane('a', '', `<ace-tab-set>${panes('xyz')}</ace-tab-set>`) + pane('b'));
    const asked = record(outer.set, 'ace-before-tab-change');
    const inner = drive(outer.set.querySelector('ace-tab-set'));
    await inner.choose('y');
    await press('ArrowRight');
    expect([outer.shown(), outer.labels(), inner.shown(), asked]).to.eql(['a', ['a', 'b'], 'z', []]);
  });

  it('names an unknown choice of each attribute, and carries on', async () => {
    const tabs = await mount(
      'orientation="up" activation="hover" show-effect="zoom"',
      pane('a', 'cache="x"') + pane('b'),
    );
    await tabs.choose('b');
    const named = tabs.errors.map(({ message }) => /: (\S+ "\w+") is unknown. Use one of/.exec(message)[1]);
    expect(named).to.have.members(['orientation "up"', 'activation "hover"', 'show-effect "zoom"', 'cache "x"']);
    expect(tabs.shown()).to.equal('b');
  });
});

describe('panes that change', () => {
  it('keeps the selected pane, and the focus in it, while others come and go', async () => {
    const tabs = await mount('selected-index="1"', pane('a') + pane('b', '', '<input>') + pane('c'));
    const input = tabs.set.querySelector('input');
    await click(input);
    tabs.set.prepend(newPane('x'), tabs.pane('c'));
    tabs.pane('a').label = '<b>First</b>';
    await tabs.set.updateComplete;
    expect([tabs.labels(), tabs.shown(), tabs.changes]).to.eql([['x', 'c', '<b>First</b>', 'b'], 'b', []]);
    await press('x');
    expect(input.value).to.equal('x');
  });

  it('keeps focus on a tab that is moved', async () => {
    const tabs = await mount();
    await tabs.choose('c');
    tabs.set.prepend(tabs.pane('c'));
    await tabs.set.updateComplete;
    expect(focused() === tabs.tab('c')).to.equal(true);
  });

  it('selects the pane of the same name when all are replaced', async () => {
    const tabs = await mount('selected="b"');
    tabs.set.innerHTML = panes('xyb');
    await tabs.set.updateComplete;
    expect(tabs.shown()).to.equal('b');
  });

  it('always shows one pane, which is enabled if any is, and the same one while it can be', async () => {
    const edit = fc.tuple(fc.constantFrom('add', 'remove', 'move', 'disable', 'select'), fc.nat(5));
    const { set, shown, tab, labels } = await mount('', '');
    let serial = 0;
    const holds = fc.asyncProperty(fc.array(edit, { maxLength: 25, size: 'max' }), async (edits) => {
      set.replaceChildren();
      await set.updateComplete;
      for (const [kind, index] of edits) {
        const subject = set.panes[index];
        let expected = set.panes[set.selectedIndex];
        if (kind === 'add') set.insertBefore(newPane(`p${serial++}`), subject ?? null);
        else if (!subject) continue;
        else if (kind === 'remove') subject.remove();
        else if (kind === 'move') set.prepend(subject);
        else if (kind === 'disable') subject.disabled = !subject.disabled;
        else if (await set.select(index)) expected = subject;
        await set.updateComplete;
        const enabled = set.panes.filter(({ disabled }) => !disabled);
        const names = (list) => list.map(({ name }) => name);
        expect(labels()).to.eql(names(set.panes));
        if (!set.panes.length) continue;
        expect(shown()).to.be.oneOf(names(enabled.includes(expected) ? [expected] : enabled[0] ? enabled : set.panes));
        expect(tab(shown()).ariaSelected).to.equal('true');
      }
    });
    await fc.assert(holds, { seed: 5, numRuns: 30 });
  });

  it('shows a rich label, also one that comes later or is renamed', async () => {
    const tabs = await mount();
    tabs.set.insertAdjacentHTML('beforeend', '<b slot="label-b">Rich</b>');
    await tabs.set.updateComplete;
    const label = tabs.set.querySelector('b');
    await click(label);
    expect(tabs.shown()).to.equal('b');
    label.slot = 'label-c';
    await tabs.set.updateComplete;
    await click(label);
    expect(tabs.shown()).to.equal('c');
  });

  it('writes no attribute to itself or to its children', async () => {
    const tabs = await mount('', `${panes('ab')}<b slot="label-b">Rich</b>`);
    await tabs.choose('b');
    expect(tabs.set.outerHTML).to.equal(
      `<ace-tab-set>${panes('ab').replaceAll(' >', '>')}<b slot="label-b">Rich</b></ace-tab-set>`,
    );
  });

  it('keeps its selection when moved, and goes on watching its children', async () => {
    const tabs = await mount();
    await tabs.choose('b');
    (await fixture('<div></div>')).append(tabs.set);
    tabs.set.append(newPane('d'));
    await tabs.set.updateComplete;
    expect([tabs.shown(), tabs.labels().length]).to.eql(['b', 4]);
  });
});

describe('closing a tab', () => {
  async function closable(attributes) {
    const tabs = await mount(attributes, panes('abc', 'closable'));
    tabs.set.addEventListener('ace-tab-close', ({ detail }) => detail.pane.remove());
    return { ...tabs, close: (name) => click(tabs.tab(name).querySelector('[part=close]')) };
  }

  it('selects the neighbour of the selected last tab, with one event', async () => {
    const tabs = await closable('selected="c"');
    await tabs.close('c');
    await tabs.set.updateComplete;
    expect(tabs.changes).to.eql([{ index: 1, oldIndex: 2, pane: tabs.pane('b'), invalid: [] }]);
    expect([tabs.shown(), focused() === tabs.tab('b')]).to.eql(['b', true]);
  });

  it('closes another tab without selecting it', async () => {
    const tabs = await closable('selected="c"');
    await tabs.close('a');
    expect([tabs.labels(), tabs.shown(), tabs.changes]).to.eql([['b', 'c'], 'c', []]);
  });

  it('closes with Delete, down to none', async () => {
    const tabs = await closable();
    await tabs.choose('b');
    await press('Delete');
    expect(tabs.shown()).to.equal('c');
    await press('Delete', 'Delete');
    await until(() => tabs.labels().length === 0);
    expect([tabs.set.selectedIndex, tabs.errors]).to.eql([-1, []]);
  });

  it('stays if the app cancels, and is only ever removed by the app', async () => {
    const tabs = await mount('', panes('ab', 'closable') + pane('c'));
    const closed = record(tabs.set, 'ace-tab-close');
    tabs.set.addEventListener('ace-before-tab-close', (event) => event.detail.index === 0 && event.preventDefault());
    for (const name of 'abc') {
      await tabs.choose(name);
      await press('Delete');
    }
    expect([closed, tabs.labels().length]).to.eql([[{ index: 1, pane: tabs.pane('b') }], 3]);
  });
});
