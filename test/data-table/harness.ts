import '../../src/data-table/index.js';
import { click, press, record, until } from '../support/user.js';
import { stage } from './stage.js';

export const TEAMS = ['red', 'green', 'blue'];
export const makeRows = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, name: `row ${id}`, team: TEAMS[id % 3], n: id }));
export const columns = (...specs) =>
  specs.map((spec) => `<ace-column ${/=/.test(spec) ? spec : `field="${spec}"`}></ace-column>`).join('');
export const frame = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
export const top = (element) => element.getBoundingClientRect().top;

/** A formatter that takes longer than a slice over one value. */
export const slowAt = (slow) => (value) => {
  for (const end = performance.now() + 30; value === slow && performance.now() < end;);
  return value;
};

/** The text that an element shows, through its slots. */
export function textOf(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  const children = node.assignedNodes?.({ flatten: true }) ?? [...(node.shadowRoot ?? node).childNodes];
  return children.map((child) => (child.nodeType === Node.COMMENT_NODE ? '' : textOf(child))).join('');
}
const tidy = (node) =>
  textOf(node)
    .trim()
    .replace(/[^\S\n]+/g, ' ');

/** React puts content in elements of its own, which have no box. */
function pastWrappers(element) {
  const child = element?.firstElementChild;
  return child?.style.display === 'contents' ? pastWrappers(child) : element;
}

/** A table as a user meets it. */
export class Harness {
  #assign;
  constructor(table, assign = (properties) => Object.assign(table, properties)) {
    this.table = table;
    this.#assign = assign;
    this.errors = record(table, 'ace-error');
  }
  $ = (selector) => this.table.shadowRoot.querySelector(selector);
  $$ = (selector) => [...this.table.shadowRoot.querySelectorAll(selector)];
  get grid() {
    return this.$('[role=grid]');
  }
  get messages() {
    return this.errors.map(({ message }) => message);
  }
  get headers() {
    return this.$$('[part~=header-cell]').map(tidy);
  }
  header = (text) => this.$$('[part~=header-cell]').find((cell) => tidy(cell) === text);
  filterInputs = () => this.$$('[part~=filter-input]');
  /** The rendered data rows, but for those kept out of view. */
  rows = () => this.$$('[part~=row]:not([data-parked])');
  extraRows = () => this.$$('[part~=conditional-row]:not([data-parked])');
  rowAt = (index) => this.rows().find((row) => this.table.contextOf(row.lastElementChild).index === index);
  cell = (index, column = 0) => this.rowAt(index)?.querySelectorAll('[part~=cell]')[column];
  /** The app's content in a cell. */
  content = (cell) => pastWrappers(cell.querySelector('slot').assignedElements()[0]);
  texts = (column = 0) => this.rows().map((row) => tidy(row.querySelectorAll('[part~=cell]')[column]));
  /** Every line of the body, with `|` between its cells, and brackets round a conditional row. */
  lines = () =>
    this.$$(':is([part~=row], [part~=conditional-row]):not([data-parked])').map((row) => {
      const text = [...row.querySelectorAll('[part]')]
        .filter((cell) => cell.role)
        .map(tidy)
        .join('|');
      return row.part.contains('row') ? text : `[${text}]`;
    });
  /** Whether an element is wholly between the header and the grid's lower edge. */
  inSight(element) {
    const box = element?.getBoundingClientRect();
    const bottom = top(this.grid) + this.grid.clientHeight;
    return !!box && box.top >= this.$('[role=rowgroup]').getBoundingClientRect().bottom - 1 && box.bottom <= bottom + 1;
  }
  firstInSight = () => this.rows().find((row) => this.inSight(row));
  indexOf = (row) => this.table.contextOf(row.lastElementChild).index;
  async set(properties = {}) {
    this.#assign(properties);
    await this.table.updateComplete;
  }
  async scrollTo(scrollTop) {
    this.grid.scrollTop = scrollTop;
    await frame();
    await this.table.updateComplete;
  }
}

/** Presses Ctrl+C in a table that has the focus, and gives what can then be pasted. */
export async function copied({ table, page }) {
  await press('Control+c');
  await table.updateComplete;
  const area = page.appendChild(document.createElement('textarea'));
  await click(area);
  await press('Control+v');
  return until(() => area.value);
}

/** A table of 700 by 400 pixels, in English, with these attributes, children and properties. */
export async function mount(attributes, children, properties, wrap = (table) => table) {
  const { page, assign } = stage(
    `<div lang="en">${wrap(`<ace-data-table label="Test" ${attributes}>${children}</ace-data-table>`)}</div>`,
  );
  const harness = new Harness(page.querySelector('ace-data-table'), assign);
  harness.page = page;
  harness.table.style.cssText = 'width: 700px; height: 400px';
  await harness.set(properties);
  return harness;
}
