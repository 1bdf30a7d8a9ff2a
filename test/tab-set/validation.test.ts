import { expect } from '@open-wc/testing';
import { click, focused, press, record, type, until } from '../support/user.js';
import { deferred, drive, fragment, mount, mountMarkup, pane, panes } from './harness.js';

customElements.define(
  'star-rating',
  class extends HTMLElement {
    static formAssociated = true;
    constructor() {
      super();
      this.attachShadow({ mode: 'open', delegatesFocus: true }).innerHTML = '<button>Rate</button>';
      this.attachInternals().setValidity({ valueMissing: true }, 'Give a rating');
    }
  },
);

const fields = '<fieldset><input id="ok"><input id="x" required><input required disabled><input id="y" required>';
const withInvalid = (attributes) => mount(attributes, pane('a', '', `<form>${fields}</fieldset></form>`) + panes('bc'));
const ids = (elements) => elements.map(({ id }) => id);

describe('leaving a pane with invalid controls', () => {
  for (const attributes of ['', 'immediate']) {
    it(`changes and lists them, without cancel-on-invalid (${attributes || 'not immediate'})`, async () => {
      const tabs = await withInvalid(attributes);
      const asked = record(tabs.set, 'ace-before-tab-change');
      await tabs.choose('b');
      expect([tabs.shown(), ids(asked[0].invalid), ids(tabs.changes[0].invalid)]).to.eql(['b', ['x', 'y'], ['x', 'y']]);
    });
  }

  it('stays and reports the first with cancel-on-invalid, then switches once they are fixed', async () => {
    const tabs = await withInvalid('cancel-on-invalid');
    const reported = [];
    tabs.set.addEventListener('invalid', ({ target }) => reported.push(target.id), true);
    await tabs.choose('b');
    expect([tabs.shown(), focused().id, reported, tabs.changes]).to.eql(['a', 'x', ['x'], []]);
    await type('1');
    await press('Tab');
    await type('2');
    await tabs.choose('b');
    expect([tabs.shown(), tabs.changes[0].invalid]).to.eql(['b', []]);
  });

  it('changes unchecked with cancel-on-invalid and immediate', async () => {
    const tabs = await withInvalid('cancel-on-invalid immediate');
    await tabs.choose('b');
    expect([tabs.shown(), tabs.changes[0].invalid]).to.eql(['b', []]);
  });

  it('stops the arrow keys and select(), but not a property', async () => {
    const tabs = await withInvalid('cancel-on-invalid');
    await tabs.choose('a');
    await press('ArrowRight');
    expect([focused().id, await tabs.set.select('b'), tabs.shown()]).to.eql(['x', false, 'a']);
    tabs.set.selected = 'b';
    await tabs.set.updateComplete;
    expect(tabs.shown()).to.equal('b');
  });

  it('checks a custom control', async () => {
    const tabs = await mount('cancel-on-invalid', pane('a', '', '<star-rating></star-rating>') + pane('b'));
    await tabs.choose('b');
    expect([tabs.shown(), focused().textContent]).to.eql(['a', 'Rate']);
  });

  it('reveals the control in an inner set', async () => {
    const nested = `<ace-tab-set>${pane('x')}${pane('y', '', '<input id="deep" required>')}</ace-tab-set>`;
    const tabs = await mount('cancel-on-invalid', pane('a', '', nested) + pane('b'));
    await tabs.choose('b');
    expect([tabs.shown(), drive(tabs.set.querySelector('ace-tab-set')).shown(), focused().id]).to.eql([
      'a',
      'y',
      'deep',
    ]);
  });
});

describe('the app’s veto', () => {
  async function asking(attributes, content) {
    const tabs = await mount(attributes, content);
    const answers = [];
    tabs.set.addEventListener('ace-before-tab-change', ({ detail }) => {
      detail.waitUntil(answers[answers.push(deferred()) - 1].promise);
    });
    return { ...tabs, answers, settled: () => until(() => !tabs.all('[role=tab][aria-busy=true]').length) };
  }

  it('cancels at once', async () => {
    const tabs = await mount();
    tabs.set.addEventListener('ace-before-tab-change', (event) => event.preventDefault());
    await tabs.choose('b');
    expect([tabs.shown(), tabs.changes]).to.eql(['a', []]);
  });

  it('waits for a server, asking once however often the tab is clicked', async () => {
    const tabs = await mount();
    const server = await fragment({ status: 403, hold: true });
    tabs.set.addEventListener('ace-before-tab-change', ({ detail }) =>
      detail.waitUntil(fetch(server.url, { cache: 'no-store' }).then(({ ok }) => ok)),
    );
    await tabs.choose('b', 'b');
    expect([tabs.shown(), tabs.tab('b').ariaBusy]).to.eql(['a', 'true']);
    await server.answer({ hold: false });
    await until(() => tabs.tab('b').ariaBusy === 'false');
    expect([tabs.shown(), await server.requests(), tabs.errors]).to.eql(['a', 1, []]);
    await server.answer({ status: 200 });
    expect([await tabs.set.select('b'), tabs.shown(), tabs.changes.length]).to.eql([true, 'b', 1]);
  });

  it('stays and says why when the answer is a rejection', async () => {
    const tabs = await asking();
    await tabs.choose('b');
    tabs.answers[0].reject(new Error('Offline'));
    await tabs.settled();
    expect([tabs.shown(), tabs.message()]).to.eql(['a', 'The tab could not be changed: Offline.']);
    expect(tabs.errors[0].message).to.contain('waitUntil was rejected: Offline');
    await tabs.choose('b');
    expect(tabs.message()).to.equal(undefined);
  });

  it('follows only the latest choice', async () => {
    const tabs = await asking();
    await tabs.choose('b', 'c');
    tabs.answers[1].resolve();
    await tabs.settled();
    tabs.answers[0].resolve();
    await tabs.choose('a', 'c');
    tabs.answers[2].resolve();
    await tabs.choose('b');
    tabs.set.selected = 'c';
    tabs.answers[3].resolve();
    await tabs.settled();
    expect([tabs.shown(), tabs.changes.length]).to.eql(['c', 1]);
  });

  it('looks again at the panes when the answer comes', async () => {
    const tabs = await asking('cancel-on-invalid', pane('a', '', '<input>') + panes('bc'));
    await tabs.choose('b');
    tabs.pane('b').remove();
    tabs.answers[0].resolve(true);
    await tabs.set.updateComplete;
    await tabs.choose('c');
    tabs.set.querySelector('input').required = true;
    tabs.answers[1].resolve(true);
    await tabs.settled();
    expect([tabs.shown(), tabs.changes]).to.eql(['a', []]);
  });
});

describe('a form round the set', () => {
  async function inForm(content, before = '') {
    const tabs = await mountMarkup(
      `<form>${before}<ace-tab-set name="step" cancel-on-invalid>${content}</ace-tab-set><button>Send</button></form>`,
    );
    const form = tabs.page.firstChild;
    const sent = [];
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      sent.push(`${new URLSearchParams(new FormData(form))}`);
    });
    return { ...tabs, form, sent, submit: () => click(form.lastChild) };
  }
  const required = (name) => pane(name, '', `<input id="${name}" name="${name}" required>`);

  it('reveals each first invalid control in turn, past any veto, and then submits every pane', async () => {
    const tabs = await inForm(pane('a') + required('b') + required('c'));
    tabs.set.addEventListener('ace-before-tab-change', (event) => event.preventDefault());
    for (const name of 'bc') {
      await tabs.submit();
      expect([tabs.shown(), focused().id, tabs.sent]).to.eql([name, name, []]);
      await type('1');
    }
    await tabs.submit();
    expect([tabs.sent, tabs.changes.map(({ index }) => index)]).to.eql([['b=1&c=1&step=c'], [1, 2]]);
  });

  it('stays when the first invalid control is outside the set', async () => {
    const tabs = await inForm(pane('a') + required('b'), '<input id="outside" required>');
    await tabs.submit();
    expect([tabs.shown(), focused().id]).to.eql(['a', 'outside']);
  });

  it('reveals through nested sets, and in a disabled pane', async () => {
    const tabs = await inForm(
      pane('a') + pane('b', 'disabled', `<ace-tab-set>${pane('x')}${required('y')}</ace-tab-set>`),
    );
    tabs.form.reportValidity();
    expect([tabs.shown(), focused().id]).to.eql(['b', 'y']);
  });

  it('neither validates nor submits a pane that is not loaded', async () => {
    const tabs = await inForm(pane('a') + pane('b', '', '<template><input name="b" required></template>'));
    await tabs.submit();
    expect(tabs.sent).to.eql(['step=a']);
  });

  it('submits what was typed in a lazy pane that has been left', async () => {
    const tabs = await inForm(pane('a', '', '<template><input name="a"></template>') + pane('b'));
    await click(tabs.set.querySelector('input'));
    await type('kept');
    await tabs.choose('b');
    await tabs.submit();
    expect(tabs.sent).to.eql(['a=kept&step=b']);
  });
});

describe('forms elsewhere', () => {
  it('submits the index of an unnamed pane with the form that `form` names', async () => {
    const tabs = await mountMarkup(`<form id="one"></form><form id="two"></form>
      <ace-tab-set name="tab" form="one" selected-index="1">${pane('a')}<ace-tab-pane></ace-tab-pane></ace-tab-set>`);
    const values = () => [...tabs.page.querySelectorAll('form')].map((form) => new FormData(form).get('tab'));
    expect(values()).to.eql(['1', null]);
    tabs.set.form = 'two';
    expect(values()).to.eql([null, '1']);
    tabs.set.remove();
    expect(values()).to.eql([null, null]);
  });

  it('leaves a form inside a hidden pane to itself', async () => {
    const tabs = await mount('name="tab"', pane('a') + pane('b', '', '<form><input required></form>'));
    const form = tabs.set.querySelector('form');
    expect([form.checkValidity(), tabs.shown(), [...new FormData(form)]]).to.eql([false, 'a', []]);
  });
});
