import { expect } from '@open-wc/testing';
import { emulateMedia } from '@web/test-runner-commands';
import { click, itInChromium, record, type, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount, top } from '../../harness.js';

const BY_N = [{ column: 'n', direction: 'asc' }];
const mountLive = (attributes = '', count = 5, more = {}) =>
  mount(`row-key="id" ${attributes}`, columns('name', 'n'), { data: makeRows(count), ...more });

describe('live rows', () => {
  it('replaces, appends and removes rows in one update, and never writes to the app’s array', async () => {
    const data = Object.freeze(makeRows(4));
    const t = await mountLive('', 0, { data, sort: BY_N });
    const changes = record(t.table, 'ace-view-change');
    t.table.updateRows([{ id: 0, name: 'moved', n: 2.5 }]);
    await Promise.resolve();
    t.table.updateRows([{ id: 9, name: 'new', n: -1 }]);
    t.table.removeRows([1, data[3], 'unknown']);
    expect(t.table.data.map(({ name }) => name)).to.eql(['moved', 'row 2', 'new']);
    await t.set();
    expect([t.texts(), changes, t.messages]).to.eql([['new', 'row 2', 'moved'], [{ rowCount: 3 }], []]);
  });

  it('says what is wrong with a change, and with two rows of one key', async () => {
    const t = await mount('', columns('name'), { data: makeRows(2) });
    t.table.updateRows([{ id: 1 }]);
    t.table.removeRows([1]);
    await t.set({ rowKey: 'id' });
    t.table.updateRows({ id: 1 });
    t.table.updateRows([{ id: 1, name: 'lost' }, { name: 'no key' }]);
    await t.set({ data: [...t.table.data, { id: 1, name: 'twin' }] });
    await until(() => t.messages.length === 5);
    const causes = [
      'Set row-key',
      'Set row-key',
      'an array of rows',
      'rows[1] has no key',
      'several rows have the key "1"',
    ];
    t.messages.forEach((message, i) => expect(message).to.contain(causes[i]));
    expect(t.texts()).to.eql(['row 0', 'row 1', 'twin']);
  });

  for (const way of ['updateRows', 'a new array']) {
    it(`writes only the cell that ${way} changes`, async () => {
      const t = await mountLive('selection-mode="multiple"', 5000, { sort: BY_N });
      await frame();
      const written = [];
      new MutationObserver((records) => written.push(...records)).observe(t.$('#body'), {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
      const row = { ...t.table.data[3], n: 3.5 };
      if (way === 'updateRows') t.table.updateRows([row]);
      await t.set(way === 'updateRows' ? {} : { data: t.table.data.with(3, row) });
      expect(written.map(({ target }) => target.data ?? target.outerHTML)).to.eql(['3.5']);
    });
  }

  it('holds the reader’s place as rows arrive and leave above it', async () => {
    const t = await mountLive('', 5000, { sort: BY_N });
    await t.scrollTo(3610);
    const place = () => [t.firstInSight().textContent, top(t.firstInSight())];
    const before = place();
    t.table.updateRows([-1, -2, -3].map((id) => ({ id, name: 'new', n: id })));
    t.table.removeRows([5]);
    await t.set();
    expect(place()).to.eql(before);
  });

  it('tells the app of selected rows that are gone, and keeps the others fresh', async () => {
    const t = await mountLive('selection-mode="multiple"');
    const drops = record(t.table, 'ace-selection-drop');
    await t.set({ selectedRows: [{ id: 1 }, { id: 2 }, { id: 3 }, { id: 77 }] });
    t.table.updateRows([{ id: 3, name: 'fresh' }]);
    t.table.removeRows([1]);
    await t.set();
    await t.set({ data: makeRows(3) });
    t.table.removeRows([0, 1, 2]);
    await t.set();
    const names = (rows) => rows.map(({ name }) => name).join();
    expect(drops.map(({ rows, selectedRows }) => [names(rows), names(selectedRows)])).to.eql([
      ['row 1', 'row 2,fresh'],
      ['fresh', 'row 2'],
      ['row 2', ''],
    ]);
  });

  it('changes the loaded rows of a lazy table', async () => {
    const all = makeRows(250);
    const dataSource = ({ offset, limit }) => ({ rows: all.slice(offset, offset + limit), total: all.length });
    const t = await mountLive('selection-mode="multiple"', 0, { dataSource });
    const drops = record(t.table, 'ace-selection-drop');
    await click(t.cell(1));
    t.table.updateRows([
      { id: 0, name: 'fresh' },
      { id: 240, name: 'not loaded' },
    ]);
    t.table.removeRows([1]);
    await t.set();
    expect([t.texts().slice(0, 2), t.table.rowCount, drops[0].rows]).to.eql([['fresh', 'row 2'], 249, [all[1]]]);
    all.splice(1, 1);
    t.table.scrollToRow(97);
    await t.set();
    expect(t.texts().join()).to.contain('row 98,row 99,row 100,row 101,row 102');
  });

  it('keeps up with a feed that is faster than a pass, and puts the user first', async () => {
    const count = 60_000;
    let tick = 0;
    const fresh = () =>
      Array.from({ length: count }, (_, id) => ({ id, name: `row ${id} at ${tick}`, n: (id * 7919) % count }));
    const sortFunction = (a, b) => a - b;
    const t = await mount('row-key="id" searchable', '', {
      columns: [{ field: 'name' }, { field: 'n', sortFunction }],
      data: fresh(),
      sort: BY_N,
    });
    // New rows come in every turn of the page, so no pass ends before the next arrive.
    const feed = setInterval(() => (tick++, (t.table.data = fresh())));
    try {
      const seen = new Set();
      await until(() => seen.add(t.texts()[0]).size > 3);
      const filtered = record(t.table, 'ace-filter');
      t.$('[part=search-input]').focus();
      await type('59999 ');
      await until(() => filtered.at(-1)?.rowCount === 2);
      await t.set({ filterValue: 'row 1234 ' });
      expect(t.table.rowCount).to.equal(11);
    } finally {
      clearInterval(feed);
    }
    await t.set();
    expect(t.texts()[0]).to.match(new RegExp(` at ${tick}$`));
  });

  it('marks a changed cell for a moment, with the direction of a number', async () => {
    const t = await mountLive('highlight-changes', 100, { sort: BY_N });
    const marks = () => t.$$('[part~=changed-cell]').map((cell) => `${cell.textContent} ${cell.part}`);
    t.table.updateRows([
      { id: 0, name: 'renamed', n: 0 },
      { id: 1, name: 'row 1', n: 1.5 },
      { id: 90, name: 'row 90', n: 3.5 },
    ]);
    await t.set();
    expect(marks()).to.eql([
      'renamed cell changed-cell',
      '1.5 cell changed-cell rising-cell',
      '3.5 cell changed-cell falling-cell',
    ]);
    await until(() => !marks().length);
    await t.scrollTo(1500);
    await t.set({ sort: [] });
    expect(marks()).to.eql([]);
  });

  itInChromium('media emulation', 'does not animate the mark for someone who wants less motion', async () => {
    const t = await mountLive('highlight-changes');
    const animations = async (n) => {
      t.table.updateRows([{ id: 0, name: 'row 0', n }]);
      await t.set();
      return t.$('[part~=changed-cell]').getAnimations().length;
    };
    expect(await animations(1)).to.equal(1);
    await emulateMedia({ reducedMotion: 'reduce' });
    const reduced = await animations(2);
    await emulateMedia({ reducedMotion: 'no-preference' });
    expect(reduced).to.equal(0);
  });
});
