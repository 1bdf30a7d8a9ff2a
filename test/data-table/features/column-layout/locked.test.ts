import { expect } from '@open-wc/testing';
import { centerOf, click, drag, press, record } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

const COLUMNS = columns('name', 'field="team" locked', 'n', 'field="id" hidden locked');
const mountLocked = (properties) =>
  mount('column-chooser reorderable-columns', COLUMNS, { data: makeRows(2), ...properties });

describe('a locked column', () => {
  it('cannot be unticked or moved in the chooser, and is not listed if it is hidden', async () => {
    const t = await mountLocked();
    await click(t.$('.chooser'));
    const lines = t.$$('[part=popup] label').map((label) => `${label.textContent.trim()} ${label.control.disabled}`);
    expect(lines).to.eql(['Name false', 'Team true', 'N false']);
    await click(t.$('[aria-label="Move Team earlier"]'));
    expect(t.headers).to.eql(['Name', 'Team', 'N']);
    await click(t.$('[aria-label="Move N earlier"]'));
    expect(t.headers).to.eql(['N', 'Team', 'Name']);
  });

  it('stays put for the keys, and others pass over it', async () => {
    const t = await mountLocked();
    await click(t.header('Team'));
    await press('Shift+ArrowRight');
    expect(t.headers).to.eql(['Name', 'Team', 'N']);
    await press('ArrowLeft', 'Shift+ArrowRight');
    expect(t.headers).to.eql(['N', 'Team', 'Name']);
  });

  it('can be neither dragged nor pushed aside', async () => {
    const t = await mountLocked();
    const changes = record(t.table, 'ace-column-change');
    await drag(centerOf(t.header('Team')), centerOf(t.header('N')));
    await drag(centerOf(t.header('Name')), centerOf(t.header('Team')));
    expect([t.headers, changes]).to.eql([['Name', 'Team', 'N'], []]);
    await drag(centerOf(t.header('Name')), centerOf(t.header('N')));
    expect(t.headers).to.eql(['N', 'Team', 'Name']);
  });

  it('is not shown, hidden or moved by saved state, nor exported or searched while hidden', async () => {
    const saved = [{ name: 'id', hidden: false }, { name: 'team', hidden: true }, { name: 'n' }, { name: 'name' }];
    const data = [{ id: 777, name: 'Ann', team: 'red', n: 1 }];
    const t = await mountLocked({ data, state: { version: 1, columns: saved } });
    expect(await t.table.toCSV()).to.equal('N,Team,Name\r\n1,red,Ann');
    await t.set({ filterValue: '777' });
    expect([t.headers, t.table.rowCount]).to.eql([['N', 'Team', 'Name'], 0]);
  });
});
