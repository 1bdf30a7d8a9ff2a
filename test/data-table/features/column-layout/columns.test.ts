import { expect } from '@open-wc/testing';
import { cdp, centerOf, click, drag, focused, itInChromium, press, record, until } from '../../../support/user.js';
import { columns, frame, makeRows, mount } from '../../harness.js';

const models = () =>
  ['name', 'team', 'n'].map((field) => ({ field, sortable: true, filterable: true, width: '150px' }));
const box = (element) => element.getBoundingClientRect();
const column = (attributes) => Object.assign(document.createElement('ace-column'), attributes);

describe('table columns', () => {
  it('follows children that are added, edited, moved and removed', async () => {
    const t = await mount('', columns('name', 'n'), { data: makeRows(2), sort: [{ column: 'n', direction: 'desc' }] });
    t.table.prepend(column({ field: 'team' }));
    t.table.lastChild.headerText = 'Number';
    await t.set();
    expect(t.headers).to.eql(['Team', 'Name', 'Number']);
    t.table.prepend(t.table.lastChild);
    t.table.lastChild.remove();
    await t.set();
    expect(t.lines()).to.eql(['1|green', '0|red']);
  });

  it('lets models win over children', async () => {
    const t = await mount('', columns('name'), { data: makeRows(1), columns: [{ field: 'team' }] });
    expect(t.headers).to.eql(['Team']);
    await t.set({ columns: undefined });
    expect(t.headers).to.eql(['Name']);
  });

  it('drops the sort and filter of a removed column, and keeps the others', async () => {
    const sort = [
      { column: 'team', direction: 'asc' },
      { column: 'n', direction: 'desc' },
    ];
    const t = await mount('', '', {
      data: makeRows(6),
      columns: models(),
      sort,
      filters: { team: { value: 'red' }, n: { min: 1 } },
    });
    await t.set({ columns: models().filter(({ field }) => field !== 'team') });
    expect([t.table.sort, t.table.filters, t.table.rowCount]).to.eql([[sort[1]], { n: { min: 1 } }, 5]);
  });

  it('holds a sort and a filter until their column exists', async () => {
    const t = await mount('', columns('name'), {
      data: makeRows(4),
      sort: [{ column: 'n', direction: 'desc' }],
      filters: { n: { max: 2 } },
    });
    expect(t.table.rowCount).to.equal(4);
    t.table.append(column({ field: 'n' }));
    await t.set();
    expect([t.texts(1), t.errors]).to.eql([['2', '1', '0'], []]);
  });

  it('shows both of two columns with one name, and says so', async () => {
    const t = await mount('', columns('n', 'n'), { data: makeRows(1) });
    expect(t.lines()).to.eql(['0|0']);
    expect(t.messages.join()).to.match(/two columns have the name "n"/);
  });

  it('keeps the sort of a column with no name when an equal array is assigned', async () => {
    const nameless = () => [{ headerText: 'Double', sortBy: (row) => -row.n, renderer: (row) => row.n * 2 }];
    const t = await mount('', '', { data: makeRows(3), columns: nameless() });
    await click(t.header('Double'));
    await t.set({ columns: [{ field: 'name' }, ...nameless()] });
    expect(t.texts(1)).to.eql(['4', '2', '0']);
  });

  it('gives lengths their width, and shares the rest', async () => {
    const t = await mount(
      '',
      columns(
        'field="id" width="100px"',
        'field="n" width="5rem"',
        'field="name" width="1fr"',
        'field="team" width="3fr"',
      ),
      { data: makeRows(1) },
    );
    const [a, b, c, d] = t.$$('[part~=cell]').map((cell) => box(cell).width);
    expect([a, b, a + b + c + d]).to.eql([100, 80, t.grid.clientWidth]);
    expect(d / c).to.be.closeTo(3, 0.05);
  });

  it('names an option that it does not know', async () => {
    const t = await mount(
      '',
      columns('field="n" type="money" width="wide"', `field="id" format='{"style":"currency"}'`),
      { data: makeRows(1) },
    );
    expect(t.lines()).to.eql(['0|0']);
    expect(t.messages.join('\n')).to.match(
      /column "n": type "money" is unknown[^]*format of column "id"[^]*width of column "n"/,
    );
  });

  it('shows a header slot and a footer', async () => {
    const t = await mount(
      '',
      '<ace-column field="n" footer-text="Sum" sortable><i slot="header">Count</i></ace-column>',
      { data: makeRows(2) },
    );
    await click(t.page.querySelector('i'));
    expect([t.headers, t.table.sort.length, t.$('[part=footer]').textContent.trim()]).to.eql([['Count'], 1, 'Sum']);
  });

  it('moves a column by dragging, and keeps the order for an equal new array', async () => {
    const t = await mount('reorderable-columns', '', { data: makeRows(2), columns: models() });
    const changes = record(t.table, 'ace-column-change');
    await drag(centerOf(t.header('Name')), centerOf(t.header('N')));
    await t.set({ columns: models() });
    expect([t.headers, t.lines()[0], t.table.sort]).to.eql([['Team', 'N', 'Name'], 'red|0|row 0', []]);
    expect(changes).to.eql([{ column: 'name', change: 'order' }]);
    await t.set({ columns: models().reverse() });
    expect(t.headers).to.eql(['N', 'Team', 'Name']);
  });

  for (const dir of ['ltr', 'rtl']) {
    const [sign, forward] = dir === 'ltr' ? [1, 'ArrowRight'] : [-1, 'ArrowLeft'];

    it(`resizes by pointer and by key, and moves by key (${dir})`, async () => {
      const t = await mount(`dir="${dir}" resizable-columns reorderable-columns`, '', {
        data: makeRows(2),
        columns: models(),
      });
      const changes = record(t.table, 'ace-column-change');
      const [x, y] = centerOf(t.header('Name'));
      await drag([x + sign * 71, y], [x + sign * 121, y]);
      expect([box(t.cell(0)).width, t.table.sort]).to.eql([200, []]);
      await press(`Alt+${forward}`, `Shift+${forward}`);
      expect([t.headers, box(t.cell(0, 1)).width]).to.eql([['Team', 'Name', 'N'], 216]);
      expect(focused() === t.header('Name')).to.be.true;
      expect(changes.map(({ change }) => change)).to.eql(['width', 'width', 'order']);
    });

    it(`keeps pinned columns aligned with header, footer and conditional rows (${dir})`, async () => {
      const middle = Array.from({ length: 30 }, (_, i) => ({ field: 'team', name: `c${i}`, width: 100 }));
      const t = await mount(`dir="${dir}"`, '', {
        data: makeRows(2),
        columns: [
          { field: 'n', pinned: 'end', width: 90, footerText: 'f' },
          ...middle,
          { field: 'name', pinned: 'start', width: 110 },
        ],
        conditionalRows: [{ interval: 1, columns: [{ field: 'n' }, { colspan: 30 }, { field: 'name' }] }],
      });
      t.grid.scrollLeft = sign * 1234;
      await frame();
      const edges = (row) =>
        [row.firstElementChild, row.lastElementChild].map((cell) => [Math.round(box(cell).left), box(cell).width]);
      const left = Math.round(box(t.grid).left + t.grid.clientLeft);
      const right = left + t.grid.clientWidth;
      const expected =
        dir === 'ltr'
          ? [
              [left, 110],
              [right - 90, 90],
            ]
          : [
              [right - 110, 110],
              [left, 90],
            ];
      for (const row of t.$$('[role=row]')) expect(edges(row)).to.eql(expected);
      expect(t.lines()[1]).to.equal('[row 0||0]');
    });
  }

  itInChromium('touch', 'resizes and moves a column with a finger', async () => {
    const t = await mount('resizable-columns reorderable-columns', '', { data: makeRows(2), columns: models() });
    const swipe = async ([x, y], distance) => {
      await cdp('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
      for (const part of [0.5, 1])
        await cdp('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x + distance * part, y }] });
      await cdp('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await swipe(centerOf(t.header('Name').querySelector('.resizer')), 60);
    await until(() => box(t.cell(0)).width === 210);
    await swipe(centerOf(t.header('Name')), 180);
    await until(() => t.headers[0] === 'Team');
  });

  it('hides, shows and moves columns in the chooser, but never hides the last', async () => {
    const t = await mount('column-chooser reorderable-columns', columns('name', 'team', 'field="n" hidden'), {
      data: makeRows(1),
    });
    const changes = record(t.table, 'ace-column-change');
    await click(t.$('[aria-haspopup]'));
    const boxes = () => t.$$('[part=popup] input');
    await click(boxes()[0]);
    expect([t.headers, boxes()[1].disabled]).to.eql([['Team'], true]);
    await click(boxes()[2]);
    await click(t.$('[aria-label="Move N earlier"]'));
    expect(t.headers).to.eql(['N', 'Team']);
    expect(changes.map(({ change }) => change)).to.eql(['hidden', 'hidden', 'order']);
    await press('Escape');
    await until(() => !t.$('[part=popup]').matches(':popover-open'));
  });
});
