import { expect } from '@open-wc/testing';
import { until } from '../../support/user.js';
import { columns, makeRows, mount } from '../harness.js';

const shownError = (t) => t.$('[part=error]')?.textContent.trim();
const isLoading = (t) =>
  t.grid.ariaBusy === 'true' || t.$$('.message').some((each) => /Loading/.test(each.innerText) && !each.hidden);

function withBrokenRow(count, at) {
  const get = () => {
    throw new Error('detached');
  };
  const rows = makeRows(count);
  Object.defineProperty(rows[at], 'name', { get, enumerable: true });
  return rows;
}

describe('a row whose getter throws', () => {
  for (const count of [3, 5000]) {
    it(`gives an error on screen and in ace-error, among ${count} rows, until good rows come`, async () => {
      const t = await mount('', columns('name'), { data: withBrokenRow(count, 1) });
      await until(() => shownError(t));
      expect([t.messages.length, isLoading(t)]).to.eql([1, false]);
      expect(t.messages[0]).to.contain('detached');
      expect(shownError(t)).to.contain('detached');
      await t.set({ data: makeRows(2) });
      expect([t.texts(), shownError(t)]).to.eql([['row 0', 'row 1'], undefined]);
    });
  }

  it('gives an error when a sort first reads it', async () => {
    const t = await mount('', columns('n', 'field="name" hidden'), { data: withBrokenRow(5000, 4001) });
    await t.set({ sort: [{ column: 'name', direction: 'asc' }] });
    expect([t.messages.length, isLoading(t)]).to.eql([1, false]);
    expect(shownError(t)).to.contain('detached');
  });
});

describe('a renderer that returns a promise', () => {
  const renderer = async () => 'late';

  it('gives an error on screen and in ace-error, and the plain value, until it is mended', async () => {
    const t = await mount('', '', { data: makeRows(2), columns: [{ field: 'name', renderer }] });
    expect([t.texts(), t.messages.length]).to.eql([['row 0', 'row 1'], 1]);
    expect(t.messages[0]).to.contain('the renderer of column "name" returned a promise');
    expect(shownError(t)).to.contain('returned a promise');
    await t.set({ columns: [{ field: 'name', renderer: () => 'now' }] });
    expect([t.texts(), shownError(t)]).to.eql([['now', 'now'], undefined]);
  });

  it('gives that error for a conditional row too', async () => {
    const t = await mount('', columns('n'), { data: makeRows(2), conditionalRows: [{ interval: 1, renderer }] });
    expect(t.messages.join()).to.contain('the renderer of conditional row 1 returned a promise');
    expect(shownError(t)).to.contain('returned a promise');
  });
});
