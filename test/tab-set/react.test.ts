import { expect } from '@open-wc/testing';
import { AceTabPane, AceTabSet, h, mount } from '../react/harness.js';
import { click, focused, press, until } from '../support/user.js';
import { deferred, drive } from './harness.js';

describe('through React', () => {
  it('keeps its height while a loader’s JSX is awaited', async () => {
    const content = deferred();
    const page = await mount(() =>
      h(
        AceTabSet,
        null,
        h(AceTabPane, { name: 'a' }, h('div', { style: { height: 400 } })),
        h(AceTabPane, { name: 'b', loader: () => content.promise }),
      ),
    );
    const tabs = drive(page.$('ace-tab-set'));
    const height = tabs.set.offsetHeight;
    await click(tabs.tab('b'));
    await until(() => tabs.message());
    expect(tabs.set.offsetHeight).to.equal(height);
    content.resolve(h('p', null, 'Short'));
    await until(() => tabs.pane('b').textContent === 'Short' && tabs.set.offsetHeight < 200);
  });

  it('moves the focus to the tab that takes over when a render drops the closed one, and names it', async () => {
    const closed = [];
    const page = await mount(
      ({ names }) =>
        h(
          AceTabSet,
          { onAceTabClose: ({ detail }) => closed.push(detail.pane.name) },
          names.map((name) => h(AceTabPane, { key: name, name, closable: true })),
        ),
      { names: ['a', 'b', 'c'] },
    );
    const tabs = drive(page.$('ace-tab-set'));
    await tabs.choose('b');
    await press('Delete');
    await page.render({ names: ['a', 'c'] });
    const announced = tabs.all('[aria-live]')[0].textContent;
    expect([closed, tabs.shown(), focused() === tabs.tab('c'), announced]).to.eql([['b'], 'c', true, 'c']);
  });
});
