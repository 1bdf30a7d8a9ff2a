// How a test's table gets onto the page, and gets its properties. `REACT=1` swaps this for ../react/table-stage.ts.
import { fixtureSync } from '@open-wc/testing';

/** Shows a page's markup. Gives its root, and the function that sets properties of its first table. */
export function stage(markup) {
  const page = fixtureSync(markup);
  const table = page.querySelector('ace-data-table');
  return { page, assign: (properties) => Object.assign(table, properties) };
}
