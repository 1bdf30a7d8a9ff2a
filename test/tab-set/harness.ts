import { fixture } from '@open-wc/testing';
import '../../src/tab-set/index.js';
import { click, record } from '../support/user.js';

export const pane = (name, attributes = '', content = `Pane ${name}`) =>
  `<ace-tab-pane name="${name}" label="${name}" ${attributes}>${content}</ace-tab-pane>`;

export const panes = (names, attributes = '') => [...names].map((name) => pane(name, attributes)).join('');

export const newPane = (name, properties = {}) =>
  Object.assign(document.createElement('ace-tab-pane'), { name, label: name, ...properties });

/** A set as its user meets it. */
export function drive(set) {
  const all = (selector) => [...set.shadowRoot.querySelectorAll(selector)];
  const tabs = {
    set,
    changes: record(set, 'ace-tab-change'),
    errors: record(set, 'ace-error'),
    all,
    pane: (name) => set.panes.find((pane) => pane.name === name),
    tab: (name) => all('[role=tab]')[set.panes.indexOf(tabs.pane(name))],
    panel: () => all('[role=tabpanel]').find((panel) => panel.checkVisibility()),
    labels: () => all('[role=tab]').map((tab) => tab.textContent.trim()),
    message: () => all('[part=message]')[0]?.textContent.trim().replace(/\s+/g, ' '),
    /** The names of the panes that are on the screen. */
    shown: () =>
      set.panes
        .filter((pane) => pane.checkVisibility())
        .map((pane) => pane.name)
        .join(),
    async choose(...names) {
      for (const name of names) {
        await click(tabs.tab(name));
        await set.updateComplete;
      }
    },
  };
  return tabs;
}

/** Puts markup on the page and drives its first set. Errors are heard from the start. */
export async function mountMarkup(markup) {
  const page = await fixture('<div></div>');
  page.innerHTML = markup;
  const tabs = drive(page.querySelector('ace-tab-set'));
  await tabs.set.updateComplete;
  return Object.assign(tabs, { page });
}

export const mount = (attributes = '', content = panes('abc')) =>
  mountMarkup(`<ace-tab-set ${attributes}>${content}</ace-tab-set>`);

/** A URL on the test server that counts its requests. `answer({body, status, hold})` changes its replies. */
export async function fragment(options) {
  const url = `/api/tabs/${crypto.randomUUID()}`;
  const answer = async (changes) => (await fetch(url, { method: 'POST', body: JSON.stringify(changes) })).json();
  await answer({ body: '<p>First</p><input>', ...options });
  return {
    url,
    answer,
    requests: async () => (await answer({})).requests,
    aborted: async () => (await answer({})).aborted,
  };
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}
