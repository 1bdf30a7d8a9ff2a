import { expect, fixture } from '@open-wc/testing';
import { until } from '../support/user.js';
import { drive, fragment, mount, pane } from './harness.js';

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

  for (const side of ['top', 'left']) {
    it(`is filled by a pane of full height (tabs ${side})`, async () => {
      const tabs = await mount(`orientation="${side}" style="height: 300px"`, pane('a', 'style="height: 100%"'));
      expect(tabs.pane('a').offsetHeight).to.equal(tabs.panel().offsetHeight - 32);
    });
  }
});
