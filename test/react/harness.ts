import { createRoot, flushSync, React } from '/api/react';
import { expect, fixtureSync } from '@open-wc/testing';

export * from '/api/react';
export const h = React.createElement;
export const Theme = React.createContext('none');
export const PEOPLE = ['Ann', 'Bob', 'Cy'].map((name, id) => ({ id, name }));

/** What React has logged. A test that expects something takes it out. */
export const logged = [];
/** The labels of the counters that are mounted. */
export const mounted = new Set();
const { error } = console;
let root;

beforeEach(() => (console.error = (...args) => logged.push(args.join(' '))));
afterEach(() => {
  root?.unmount();
  root = undefined;
  console.error = error;
  expect(logged.splice(0)).to.deep.equal([]);
  expect([...mounted]).to.deep.equal([]);
});

/** A button with state, context and an effect. */
export function Counter({ label }) {
  const [count, setCount] = React.useState(0);
  React.useEffect(() => {
    mounted.add(label);
    return () => mounted.delete(label);
  }, [label]);
  return h('button', { onClick: () => setCount(count + 1) }, `${label} ${React.useContext(Theme)} ${count}`);
}

export function Broken() {
  throw new Error('no good');
}

/** Renders `view(props)` in strict mode. `render` does it again, and waits for the elements. */
export async function mount(view, props = {}) {
  const page = fixtureSync('<div lang="en" style="width: 600px; padding-top: 60px"></div>');
  const $$ = (selector) => [...page.querySelectorAll(selector)];
  root = createRoot(page);
  async function render(props = {}) {
    const tree = h(Theme.Provider, { value: props.theme ?? 'light' }, h(view, props));
    flushSync(() => root.render(h(React.StrictMode, null, tree)));
    await Promise.all($$('*').map((element) => element.updateComplete));
  }
  await render(props);
  return {
    ...{ page, render, $$ },
    $: (selector) => page.querySelector(selector),
    texts: (selector) => $$(selector).map(({ textContent }) => textContent),
  };
}
