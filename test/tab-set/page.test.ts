import { expect, fixture } from '@open-wc/testing';
import { record, until } from '../support/user.js';
import { deferred, drive, fragment, mount, mountMarkup, pane, panes } from './harness.js';

/** A page under a strict policy, whose parser takes markup piece by piece. */
async function streamingPage() {
  const frame = await fixture('<iframe src="/api/tabs-page"></iframe>');
  await until(() => frame.contentWindow.customElements?.get('ace-tab-set'));
  await until(() => frame.contentDocument.readyState === 'complete');
  const page = frame.contentDocument.open();
  const policy = frame.contentWindow.trustedTypes?.createPolicy('page', { createHTML: (html) => html });
  const violations = [];
  page.addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
  async function write(markup) {
    page.write(policy?.createHTML(markup) ?? markup);
    await until(() => page.querySelector('ace-tab-set')?.isUpdatePending === false);
  }
  return { page, write, violations };
}

describe('in a page that is still being parsed, under a strict policy', () => {
  it('waits for the pane it is to select, and for the whole of its template', async () => {
    const [first, { page, write }] = await Promise.all([fragment(), streamingPage()]);
    await write(`<ace-tab-set selected="b">${pane('a', `src="${first.url}"`, '')}`);
    const tabs = drive(page.querySelector('ace-tab-set'));
    await write('<ace-tab-pane name="b"><template>Half');
    await write(' and half</template></ace-tab-pane></ace-tab-set>');
    page.close();
    await tabs.set.updateComplete;
    expect([tabs.shown(), tabs.set.textContent, tabs.errors]).to.eql(['b', 'Half and half', []]);
    expect(await first.requests()).to.equal(0);
  });

  it('tells the page of an attribute that cannot be read, which the parser sets before it inserts the element', async () => {
    const { page, write } = await streamingPage();
    const errors = record(page, 'ace-error');
    await write(`<ace-tab-set strings="retry: Again">${pane('a')}</ace-tab-set>`);
    page.close();
    await until(() => errors.length);
    expect(errors[0].message).to.match(/strings cannot be read/);
  });

  it('loads a src and plays an effect with no violation', async () => {
    const [second, { page, write, violations }] = await Promise.all([fragment(), streamingPage()]);
    await write(`<ace-tab-set show-effect="fold">${pane('a')}${pane('b', `src="${second.url}"`, '')}</ace-tab-set>`);
    page.close();
    const tabs = drive(page.querySelector('ace-tab-set'));
    await tabs.set.select('b');
    await tabs.set.updateComplete;
    expect([tabs.pane('b').textContent, tabs.errors, violations]).to.eql(['First', [], []]);
  });
});

describe('in a page that set properties before the elements were defined', () => {
  it('takes them up', async () => {
    const template = Object.assign(document.createElement('template'), {
      innerHTML: `<ace-tab-set>${pane('a')}${pane('b', '', '')}</ace-tab-set>`,
    });
    const set = Object.assign(template.content.firstChild, { selectedIndex: 1 });
    set.lastChild.loader = () => 'Early';
    (await fixture('<div></div>')).append(set);
    await set.updateComplete;
    expect([drive(set).shown(), set.lastChild.textContent]).to.eql(['b', 'Early']);
  });
});

describe('a set with a height', () => {
  it('scrolls each panel, and keeps its position', async () => {
    const tabs = await mount('style="height: 200px"', pane('a', '', '<p style="height: 900px"></p>') + pane('b'));
    tabs.panel().scrollTop = 300;
    await tabs.choose('b', 'a');
    expect([tabs.set.scrollHeight, tabs.panel().scrollTop]).to.eql([200, 300]);
  });

  it('keeps each position with its pane when an earlier pane goes', async () => {
    const tall = (name) => pane(name, '', '<p style="height: 900px"></p>');
    const tabs = await mount('style="height: 200px" selected="b"', [...'abc'].map(tall).join(''));
    tabs.panel().scrollTop = 300;
    await tabs.choose('c');
    tabs.pane('a').remove();
    await tabs.set.updateComplete;
    const ofC = tabs.panel().scrollTop;
    await tabs.choose('b');
    expect([ofC, tabs.panel().scrollTop]).to.eql([0, 300]);
  });

  for (const side of ['top', 'left']) {
    it(`is filled by a pane of full height (tabs ${side})`, async () => {
      const tabs = await mount(`orientation="${side}" style="height: 300px"`, pane('a', 'style="height: 100%"'));
      expect(tabs.pane('a').offsetHeight).to.equal(tabs.panel().offsetHeight - 32);
    });
  }
});

describe('on a scrolled page', () => {
  const tall = () => Object.assign(document.createElement('div'), { style: 'height: 2000px' });
  const topOf = (tabs) => Math.round(tabs.tab('a').getBoundingClientRect().top);

  async function scrolled() {
    const tabs = await mountMarkup(`<div style="height: 900px"></div>
      <ace-tab-set>${pane('a', '', '<div style="height: 2000px"></div>')}${pane('b', '', '')}</ace-tab-set>`);
    scrollBy(0, topOf(tabs) - 20);
    return tabs;
  }
  afterEach(() => scrollTo(0, 0));

  it('keeps the tabs still while a lazy pane loads after a tall one', async () => {
    const [tabs, content] = [await scrolled(), deferred()];
    tabs.pane('b').loader = () => content.promise;
    tabs.set.select('b');
    await until(() => tabs.message());
    const whileLoading = topOf(tabs);
    content.resolve(tall());
    await tabs.set.updateComplete;
    expect([whileLoading, topOf(tabs)]).to.eql([20, 20]);
  });

  it('keeps them still while a pane takes a new source, and then has the height of its content', async () => {
    const [tabs, short] = [await scrolled(), await fragment({ hold: true })];
    const lazy = tabs.pane('b');
    lazy.template = Object.assign(document.createElement('template'), { innerHTML: tall().outerHTML });
    await tabs.choose('b');
    lazy.src = short.url;
    await until(() => short.requests());
    expect(topOf(tabs)).to.equal(20);
    await short.answer({ hold: false });
    await tabs.set.updateComplete;
    expect(tabs.set.offsetHeight).to.be.below(300);
  });
});

describe('under zoom or a transform', () => {
  for (const style of ['zoom: 0.5', 'transform: scale(0.5)']) {
    it(`scrolls the selected tab into view (${style})`, async () => {
      const tabs = await mount(`style="width: 240px; ${style}" selected="p"`, panes('abcdefghijklmnop'));
      const right = (element) => element.getBoundingClientRect().right;
      await until(() => right(tabs.tab('p')) <= right(tabs.all('[role=tablist]')[0]) + 1);
    });
  }
});

describe('a mistake that would do nothing', () => {
  const said = (tabs) => tabs.errors.map(({ message }) => message).join();

  it('is reported: a pane inside another element', async () => {
    expect(said(await mount('', `${pane('a')}<div>${pane('b')}</div>`))).to.match(/Make each pane a child/);
  });

  it('is reported: a misspelt key of strings', async () => {
    expect(said(await mount(`strings='{"retry": "Again", "lodaing": "Wait"}'`))).to.match(/^[^,]*key "lodaing"[^,]*$/);
  });

  it('is reported: a form that is not there', async () => {
    const tabs = await mountMarkup(`<form></form><ace-tab-set name="tab" form="odrer">${pane('a')}</ace-tab-set>`);
    new FormData(tabs.page.querySelector('form'));
    expect(said(tabs)).to.match(/no form "odrer"/);
  });

  it('is reported: waitUntil after an await', async () => {
    const tabs = await mount();
    tabs.set.addEventListener('ace-before-tab-change', async ({ detail }) => detail.waitUntil(await false));
    await tabs.choose('b');
    expect([tabs.shown(), /waitUntil came too late/.test(said(tabs))]).to.eql(['b', true]);
  });
});
