import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { columns, mount, TEAMS } from './harness.js';

const PAGE_SIZE = 4;
const rows = fc.uniqueArray(fc.record({ id: fc.nat(15), team: fc.constantFrom(...TEAMS), n: fc.option(fc.nat(5)) }), {
  selector: ({ id }) => id,
  minLength: 1,
  maxLength: 14,
  size: 'max',
});
const action = fc.oneof(
  fc.record({ kind: fc.constant('sort'), column: fc.constantFrom('Team', 'N') }),
  fc.record({ kind: fc.constant('filter'), value: fc.constantFrom('', 'e', 're', 'blue') }),
  fc.record({ kind: fc.constant('page'), step: fc.constantFrom(1, 1, -1) }),
  fc.record({ kind: fc.constantFrom('select', 'expand', 'message'), at: fc.nat(3) }),
  fc.record({ kind: fc.constant('edit'), at: fc.nat(3), n: fc.nat(5) }),
  fc.record({ kind: fc.constant('selectAll') }),
  fc.record({ kind: fc.constant('data'), rows }),
);

/** The table as the simplest program would have it. */
class Naive {
  page = 1;
  filter = '';
  selected = new Set();
  expanded = new Set();
  messages = new Set();

  constructor(data) {
    this.data = data;
  }
  get view() {
    const { field, sign } = this.sort ?? {};
    const compare = (a, b) => (a === null || b === null ? (a === null) - (b === null) : sign * ((a > b) - (a < b)));
    return this.data
      .filter(({ team }) => team.includes(this.filter))
      .sort((a, b) => (field ? compare(a[field], b[field]) : 0));
  }
  get shown() {
    return this.view.slice((this.page - 1) * PAGE_SIZE, this.page * PAGE_SIZE);
  }
  get lines() {
    return this.shown.flatMap(({ id, team, n }) => [
      `${id}|${team}|${n ?? ''}`,
      ...(this.expanded.has(id) ? [`[open ${id}]`] : []),
      ...(this.messages.has(id) ? ['[note]'] : []),
    ]);
  }
  apply({ kind, column, value, step, at, n, rows }) {
    const id = this.shown[at]?.id;
    const toggle = (set) => id === undefined || set.delete(id) || set.add(id);
    const field = column?.toLowerCase();
    if (kind === 'sort')
      this.sort =
        this.sort?.field !== field ? { field, sign: 1 } : this.sort.sign > 0 ? { field, sign: -1 } : undefined;
    if (kind === 'sort' || (kind === 'filter' && value !== this.filter)) this.page = 1;
    if (kind === 'filter') this.filter = value;
    if (kind === 'page') this.page += step;
    if (kind === 'select') toggle(this.selected);
    if (kind === 'expand') toggle(this.expanded);
    if (kind === 'message') toggle(this.messages);
    if (kind === 'edit') this.data = this.data.map((row) => (row.id === id ? { ...row, n } : row));
    if (kind === 'selectAll') {
      const all = this.view.every((row) => this.selected.has(row.id));
      for (const row of this.view) this.selected[all ? 'delete' : 'add'](row.id);
    }
    if (kind === 'data') {
      this.data = rows;
      for (const set of [this.selected, this.expanded])
        for (const id of set) if (!rows.some((row) => row.id === id)) set.delete(id);
    }
    if (this.view.length || kind === 'page')
      this.page = Math.max(1, Math.min(this.page, Math.ceil(this.view.length / PAGE_SIZE)));
  }
}

// Thousands of steps, so these are DOM events; the other tests make each of them with a real mouse and keys.
function perform(t, { kind, column, value, step, at, n, rows }) {
  const row = t.rows()[at];
  const key = (target, key) => target.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  if (kind === 'sort') t.header(column).click();
  if (kind === 'filter')
    Object.assign(t.filterInputs()[0], { value }).dispatchEvent(new Event('input', { bubbles: true }));
  if (kind === 'page') t.$(`[aria-label="${step > 0 ? 'Next' : 'Previous'} page"]`).click();
  if (kind === 'selectAll') t.$('[role=columnheader] input').click();
  if (kind === 'data') t.table.data = rows;
  if (!row) return;
  if (kind === 'select') row.querySelector('input').click();
  if (kind === 'expand') row.querySelector('button').click();
  if (kind === 'message') {
    const target = t.table.contextOf(row.lastChild).row;
    t.table.setMessages(target, t.table.getMessages(target).length ? [] : [{ text: 'note' }]);
  }
  if (kind === 'edit') {
    key(row.lastChild, 'F2');
    key(Object.assign(t.$('[part=editor]'), { value: n }), 'Enter');
  }
}

it('agrees with a naive table after any sequence of sorts, filters, pages, selections, edits and new data', async () => {
  const children = `${columns('id', 'field="team" sortable filterable', 'field="n" type="number" sortable editable')}
    <ace-row condition="expanded"><template>open {id}</template></ace-row><ace-row show-when="$messages"></ace-row>`;
  await fc.assert(
    fc.asyncProperty(rows, fc.array(action, { minLength: 25, maxLength: 25 }), async (data, actions) => {
      const t = await mount(`row-key="id" selection-mode="multiple" page-size="${PAGE_SIZE}" render-all`, children, {
        data,
      });
      const naive = new Naive(data);
      for (const action of actions) {
        perform(t, action);
        naive.apply(action);
        await t.set();
        expect(t.lines()).to.eql(naive.lines);
        expect(t.table.viewRows).to.eql(naive.view);
        expect(t.table.selectedRows).to.eql(naive.data.filter(({ id }) => naive.selected.has(id)));
        expect(t.rows().map((row) => row.ariaSelected === 'true')).to.eql(
          naive.shown.map(({ id }) => naive.selected.has(id)),
        );
      }
      expect(t.errors).to.eql([]);
      t.page.hidden = true;
    }),
    { seed: 7, numRuns: 40, endOnFailure: true },
  );
});
