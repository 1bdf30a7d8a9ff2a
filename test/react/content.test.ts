import {
  AceDataTable,
  AceTabPane,
  AceTabSet,
  AceTooltip,
  Broken,
  Counter,
  h,
  logged,
  mount,
  mounted,
  PEOPLE,
} from './harness.js';
import { expect } from '@open-wc/testing';
import { click, hover, moveTo, until } from '../support/user.js';

const leave = () => moveTo([innerWidth - 30, 2]);

describe('JSX in a tooltip', () => {
  async function onTable(rendererFor) {
    await leave();
    const page = await mount((props) => [
      h(AceDataTable, { key: 1, id: 'people', data: PEOPLE }),
      h(AceTooltip, { key: 2, for: 'people', placement: 'right', showDelay: 0, renderer: rendererFor(props) }),
    ]);
    const cell = (row) => page.$('#people').shadowRoot.querySelectorAll('[part~=cell]')[row * 2];
    return { ...page, cell, reads: (text) => until(() => page.$('ace-tooltip').textContent === text) };
  }

  it('has context, follows renders with its state, and starts afresh on another row', async () => {
    const { render, cell, reads, $ } = await onTable(
      ({ mark = '' }) =>
        ({ name }) =>
          h(Counter, { label: name + mark }),
    );
    await hover(cell(0));
    await reads('Ann light 0');
    expect(cell(0).getAttribute('aria-description')).to.equal('Ann light 0');
    $('button').click();
    await render({ theme: 'dark', mark: '!' });
    await reads('Ann! dark 1');
    await hover(cell(1));
    await reads('Bob! dark 0');
    await leave();
    await until(() => !mounted.size);
  });

  it('asks an async renderer once a row, and drops a late answer', async () => {
    const calls = [];
    const { render, cell, reads } = await onTable(
      () =>
        ({ name }) =>
          new Promise((resolve) => calls.push(() => resolve(h(Counter, { label: name })))),
    );
    for (const row of [0, 1]) {
      await hover(cell(row));
      await until(() => calls[row]);
    }
    calls[1]();
    calls[0]();
    await reads('Bob light 0');
    await render({ theme: 'dark' });
    await reads('Bob dark 0');
    expect([calls.length, ...mounted]).to.deep.equal([2, 'Bob']);
  });

  it('stays closed when the component renders nothing', async () => {
    const Maybe = ({ id }) => (id ? 'something' : null);
    const { cell, $ } = await onTable(
      () =>
        ({ id }) =>
          h(Maybe, { id }),
    );
    for (const row of [0, 1]) {
      await $('ace-tooltip').show(cell(row));
      expect($('ace-tooltip').open).to.equal(!!row);
    }
  });
});

describe('JSX in a lazy pane', () => {
  async function withPane(propsFor) {
    const page = await mount((props) =>
      h(AceTabSet, null, h(AceTabPane, { label: 'A' }), h(AceTabPane, { id: 'lazy', label: 'B', ...propsFor(props) })),
    );
    const set = page.$('ace-tab-set');
    async function open(index) {
      await click(set.shadowRoot.querySelectorAll('[role=tab]')[index]);
      await set.updateComplete;
    }
    return { ...page, open, set, pane: page.$('#lazy') };
  }

  it('is mounted only while selected, is there for ace-tab-load, and follows renders', async () => {
    const loads = [];
    const { open, render, pane, $ } = await withPane(({ label = 'B' }) => ({
      loader: () => h(Counter, { label }),
      onAceTabLoad: ({ detail }) => loads.push(detail.pane.textContent),
    }));
    expect(mounted.size).to.equal(0);
    await open(1);
    await click($('button'));
    await render({ label: 'C', theme: 'dark' });
    expect([pane.textContent, loads]).to.deep.equal(['C dark 1', ['B light 0']]);
    await open(0);
    await until(() => !mounted.size);
  });

  for (const cache of ['static', 'dynamic']) {
    it(`keeps its state with a ${cache} cache, until reload()`, async () => {
      let loads = 0;
      const { open, pane, $ } = await withPane(() => ({ cache, loader: async () => h(Counter, { label: ++loads }) }));
      await open(1);
      await click($('button'));
      await open(0);
      await open(1);
      expect(pane.textContent).to.equal(cache === 'static' ? '1 light 1' : '2 light 1');
      await pane.reload();
      expect(pane.textContent).to.equal(`${loads} light 0`);
      await until(() => mounted.size === 1);
    });
  }

  it('shows the cause and a retry when a component throws', async () => {
    const { open, render, set, pane } = await withPane(({ mended }) => ({
      loader: async () => (mended ? 'fine' : h(Broken)),
    }));
    await open(1);
    const message = set.shadowRoot.querySelector('[part=message]');
    expect(message.textContent).to.contain('no good');
    expect(logged.splice(0).join()).to.contain('no good');
    await render({ mended: true });
    await click(message.querySelector('button'));
    await until(() => pane.textContent === 'fine');
  });
});
