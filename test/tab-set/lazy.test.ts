import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { registerTranslation } from '../../src/tab-set/index.js';
import { click, focused, record, type, until } from '../support/user.js';
import { deferred, fragment, mount, mountMarkup, newPane, pane } from './harness.js';

/** A set of a plain pane `a` and a pane `b` from the server. */
async function served(attributes = '', options = {}, setAttributes = '') {
  const server = await fragment(options);
  const tabs = await mount(setAttributes, pane('a') + pane('b', `src="${server.url}" ${attributes}`, ''));
  const b = tabs.pane('b');
  async function edit() {
    await click(b.querySelector('input'));
    await type('mine');
  }
  return { ...tabs, server, b, edit, loads: record(tabs.set, 'ace-tab-load') };
}

describe('cache modes', () => {
  for (const [cache, requests, loads, kept] of [
    ['none', 2, 2, false],
    ['static', 1, 1, true],
    ['dynamic', 2, 1, true],
  ]) {
    it(`${cache}: visiting A, B, A, B makes ${requests} requests, and none early`, async () => {
      const tabs = await served(`cache="${cache}"`);
      expect([await tabs.server.requests(), tabs.b.children.length]).to.eql([0, 0]);
      await tabs.choose('b');
      const first = tabs.b.querySelector('p');
      await tabs.choose('a');
      expect(first.isConnected).to.equal(kept);
      await tabs.choose('b');
      expect([await tabs.server.requests(), first.isConnected, tabs.b.textContent]).to.eql([requests, kept, 'First']);
      expect(tabs.loads).to.eql(Array(loads).fill({ index: 1, pane: tabs.b }));
    });

    it(`${cache}: keeps what the user typed, until reload()`, async () => {
      const tabs = await served(`cache="${cache}"`);
      await tabs.choose('b');
      await tabs.edit();
      await tabs.server.answer({ body: 'Second<input>' });
      await tabs.choose('a', 'b');
      expect([tabs.b.textContent, tabs.b.querySelector('input').value]).to.eql(['First', 'mine']);
      await tabs.b.reload();
      expect([tabs.b.textContent, tabs.b.querySelector('input').value]).to.eql(['Second', '']);
    });
  }

  it('dynamic: shows the old content at once, then a changed reply', async () => {
    const tabs = await served('cache="dynamic"');
    await tabs.choose('b', 'a');
    await tabs.server.answer({ body: 'Second', hold: true });
    await click(tabs.tab('b'));
    expect([tabs.shown(), tabs.b.textContent, tabs.message()]).to.eql(['b', 'First', undefined]);
    await tabs.server.answer({ hold: false });
    await tabs.set.updateComplete;
    expect(tabs.b.textContent).to.equal('Second');
  });

  it('dynamic: keeps what is typed while the reply is on its way', async () => {
    const tabs = await served('cache="dynamic"');
    await tabs.choose('b', 'a');
    await tabs.server.answer({ body: 'Second', hold: true });
    await click(tabs.tab('b'));
    await tabs.edit();
    await tabs.server.answer({ hold: false });
    await tabs.set.updateComplete;
    expect(tabs.b.querySelector('input').value).to.equal('mine');
  });

  it('dynamic: keeps the field that the user has just clicked into', async () => {
    const tabs = await served('cache="dynamic"');
    await tabs.choose('b', 'a');
    await tabs.server.answer({ body: 'Second<input>', hold: true });
    await click(tabs.tab('b'));
    await click(tabs.b.querySelector('input'));
    await tabs.server.answer({ hold: false });
    await tabs.set.updateComplete;
    await type('mine');
    expect(tabs.b.querySelector('input').value).to.equal('mine');
  });

  it('lets an edited pane go when its own form is reset, and not another or a canceled reset', async () => {
    const tabs = await served('', { body: '<form><input></form><form></form>' });
    await tabs.choose('b');
    await tabs.edit();
    const [own, other] = tabs.b.querySelectorAll('form');
    other.reset();
    own.addEventListener('reset', (event) => event.preventDefault(), { once: true });
    own.reset();
    await tabs.choose('a');
    expect(own.isConnected).to.equal(true);
    own.reset();
    await tabs.set.updateComplete;
    expect(own.isConnected).to.equal(false);
  });

  it('client-side: loads every pane at once, and makes no request on a change', async () => {
    const tabs = await served('cache="dynamic"', {}, 'client-side');
    expect([tabs.shown(), tabs.b.textContent]).to.eql(['a', 'First']);
    await tabs.choose('b', 'a', 'b');
    expect(await tabs.server.requests()).to.equal(1);
  });

  it('puts off reload() of a hidden pane until it is shown', async () => {
    const tabs = await served('cache="static"');
    await tabs.choose('b', 'a');
    await tabs.b.reload();
    expect(await tabs.server.requests()).to.equal(1);
    await tabs.choose('b');
    expect(await tabs.server.requests()).to.equal(2);
  });

  it('follows a new src, but not over what the user typed', async () => {
    const tabs = await served('cache="static"');
    await tabs.choose('b');
    tabs.b.src = (await fragment({ body: 'Other<input>' })).url;
    await tabs.set.updateComplete;
    await tabs.edit();
    tabs.b.src = tabs.server.url;
    await tabs.set.updateComplete;
    expect([tabs.b.textContent, tabs.b.querySelector('input').value]).to.eql(['Other', 'mine']);
  });
});

describe('a slow or failing src', () => {
  it('is busy, and drops the request of a pane that is left', async () => {
    const tabs = await served('cache="static"', { hold: true });
    for (const times of [1, 2]) {
      await click(tabs.tab('b'));
      await until(async () => (await tabs.server.requests()) === times);
      expect([tabs.message(), tabs.panel().ariaBusy]).to.eql(['Loading…', 'true']);
      await tabs.choose('a');
      await until(async () => (await tabs.server.aborted()) === times);
    }
    await tabs.server.answer({ hold: false });
    expect([tabs.shown(), tabs.b.textContent, tabs.errors, tabs.loads]).to.eql(['a', '', [], []]);
    await tabs.choose('b');
    expect([tabs.b.textContent, tabs.message(), tabs.panel().ariaBusy]).to.eql(['First', undefined, 'false']);
  });

  it('aborts when the set is removed, and loads when it is back', async () => {
    const tabs = await served('', { hold: true });
    await click(tabs.tab('b'));
    await until(tabs.server.requests);
    tabs.set.remove();
    await until(tabs.server.aborted);
    await tabs.server.answer({ hold: false });
    tabs.page.append(tabs.set);
    await tabs.set.updateComplete;
    expect(tabs.b.textContent).to.equal('First');
  });

  it('shows the cause, and a retry that works', async () => {
    const tabs = await served('', { status: 503 });
    await tabs.choose('b');
    expect(tabs.message()).to.match(/could not be loaded: HTTP 503.*Retry/);
    expect(tabs.errors.map(({ message }) => message).join()).to.match(/^<ace-tab-pane>: "b" could not.*503.*api/);
    await tabs.server.answer({ status: 200 });
    await click(tabs.all('[part=message] button')[0]);
    await tabs.set.updateComplete;
    expect([tabs.b.textContent, tabs.message(), focused() === tabs.panel()]).to.eql(['First', undefined, true]);
  });

  it('keeps edits through a failed refresh and its retry', async () => {
    const tabs = await served('cache="dynamic"');
    await tabs.choose('b');
    await tabs.edit();
    await tabs.server.answer({ status: 500 });
    await tabs.choose('a', 'b');
    await tabs.server.answer({ status: 200, body: 'Second' });
    await click(tabs.all('[part=message] button')[0]);
    await tabs.set.updateComplete;
    expect([tabs.b.querySelector('input').value, tabs.message()]).to.eql(['mine', undefined]);
  });

  it('speaks the page’s language, or the element’s own strings', async () => {
    registerTranslation('de', { tabSet: { loadFailed: 'Fehler: {reason}' } });
    const tabs = await served('', { status: 404 }, `lang="de" strings='{"retry":"Nochmal"}'`);
    await tabs.choose('b');
    expect(tabs.message()).to.match(/^Fehler: HTTP 404.* Nochmal$/);
  });
});

describe('what src may bring', () => {
  it('runs none of its scripts', async () => {
    const tabs = await served('', { body: 'Größe<script>window.ran = true</script>' });
    await tabs.choose('b');
    expect([tabs.b.innerText, window.ran]).to.eql(['Größe', undefined]);
  });

  it('comes from another origin only if allowed, redirects included', async () => {
    const target = await fragment();
    const elsewhere = `http://localhost:${location.port}${target.url}`;
    const tabs = await served('', { status: 302, location: elsewhere });
    await tabs.choose('b');
    tabs.b.src = elsewhere;
    await tabs.set.updateComplete;
    expect([tabs.errors.length, await target.requests()]).to.eql([2, 0]);
    expect(tabs.errors[1].message).to.contain('allow-cross-origin');
    tabs.b.allowCrossOrigin = true;
    await tabs.set.updateComplete;
    expect(tabs.b.textContent).to.equal('First');
  });
});

describe('templates and loaders', () => {
  it('makes the content of one pane in 200, and leaves its braces alone', async () => {
    const lazy = (_, i) => pane(`p${i}`, '', `<template><p>{${i}}</p></template>`);
    const tabs = await mount('selected-index="150"', Array.from({ length: 200 }, lazy).join(''));
    expect([...tabs.set.querySelectorAll('p')].map((p) => p.textContent)).to.eql(['{150}']);
  });

  it('shows a loader’s string as text, and its node or Lit template as elements', async () => {
    const tabs = await mount('client-side', '');
    const results = ['<b>x</b>', document.createElement('hr'), html`<b>y</b>`, null];
    tabs.set.append(...results.map((result, i) => newPane(`p${i}`, { loader: async () => result })));
    await tabs.set.updateComplete;
    expect(tabs.set.panes.map((pane) => [pane.textContent, pane.querySelector('b,hr')?.localName])).to.eql([
      ['<b>x</b>', undefined],
      ['', 'hr'],
      ['y', 'b'],
      ['', undefined],
    ]);
  });

  it('drops the late result of a loader that ignores its signal', async () => {
    const tabs = await mount();
    const calls = [];
    tabs.set.append(newPane('d', { loader: (signal) => calls[calls.push({ signal, ...deferred() }) - 1].promise }));
    await tabs.set.updateComplete;
    for (const name of 'dad') await click(tabs.tab(name));
    calls[1].resolve('new');
    calls[0].resolve('old');
    await tabs.set.updateComplete;
    expect([tabs.pane('d').textContent, calls.map(({ signal }) => signal.aborted)]).to.eql(['new', [true, false]]);
  });

  it('does not load again for each new function that a framework assigns', async () => {
    const tabs = await mount('', pane('a', '', ''));
    for (const text of ['one', 'two']) {
      tabs.pane('a').loader = () => text;
      await tabs.set.updateComplete;
    }
    expect(tabs.set.textContent).to.equal('one');
    await tabs.pane('a').reload();
    expect(tabs.set.textContent).to.equal('two');
  });

  it('reports a loader that throws, and a template that a framework filled', async () => {
    const tabs = await mount();
    const template = document.createElement('template');
    template.append('live');
    Object.assign(tabs.pane('b'), { loader: () => JSON.parse('{') });
    tabs.pane('c').append(template);
    await tabs.choose('b', 'c');
    expect(tabs.errors[0].cause).to.be.instanceOf(SyntaxError);
    expect(tabs.errors[1].message).to.contain('live children');
  });

  it('puts its content back when a framework clears the pane', async () => {
    const tabs = await served();
    await tabs.choose('b');
    tabs.b.textContent = '';
    await tabs.b.updateComplete;
    expect([tabs.b.textContent, await tabs.server.requests()]).to.eql(['First', 1]);
  });

  for (const where of ['ace-tab-set', 'ace-tab-pane']) {
    it(`adds no children while the ${where} has defer-hydration`, async () => {
      const markup = `<ace-tab-set >${pane('a', '', '<template>Lazy</template>')}</ace-tab-set>`;
      const tabs = await mountMarkup(markup.replace(`<${where} `, '$&defer-hydration '));
      expect(tabs.set.textContent).to.equal('');
      tabs.page.querySelector(where).removeAttribute('defer-hydration');
      await tabs.set.updateComplete;
      expect(tabs.set.textContent).to.equal('Lazy');
    });
  }
});
