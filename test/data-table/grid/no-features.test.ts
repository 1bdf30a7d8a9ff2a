import { expect, fixtureSync } from '@open-wc/testing';
import { LitElement } from 'lit';
import { AceElement } from '../../../src/core/element.js';
import { theme } from '../../../src/core/theme.js';
import { Grid } from '../../../src/data-table/grid/grid.js';
import { baseStyles } from '../../../src/data-table/grid/styles/index.js';
import { click, focused, hover, press, until, wheel } from '../../support/user.js';
import { Harness, makeRows } from '../harness.js';

/** A table with the grid alone inside. */
class BareTable extends AceElement {
  static styles = [theme, baseStyles];
  static shadowRootOptions = { ...LitElement.shadowRootOptions, slotAssignment: 'manual' };
  grid = new Grid(this, {});
  columns = [{ field: 'name', sortable: true, filterable: true, editable: true }, { field: 'n' }];
  contextOf = (node) => this.grid.contextOf(node);
  connectedCallback() {
    super.connectedCallback();
    this.grid.connect();
  }
  disconnectedCallback() {
    super.disconnectedCallback();
    this.grid.disconnect();
  }
  willUpdate = () => this.grid.update();
  render = () => this.grid.render();
  updated = () => this.grid.updated();
}
customElements.define('bare-table', BareTable);

async function mountBare(features = []) {
  const table = fixtureSync('<bare-table style="width: 500px; height: 300px"></bare-table>');
  table.grid.use(features);
  table.grid.services.rows.supply.assign(makeRows(10_000));
  await table.updateComplete;
  return new Harness(table);
}

describe('a grid with no features', () => {
  it('renders, scrolls and takes the arrow keys', async () => {
    const t = await mountBare();
    expect([t.headers, t.lines().slice(0, 2)]).to.eql([
      ['Name', 'N'],
      ['row 0|0', 'row 1|1'],
    ]);
    expect(t.rows().length).to.be.below(20);

    await click(t.cell(0));
    await press('ArrowDown', 'ArrowDown', 'ArrowRight');
    expect(t.table.contextOf(focused())).to.include({ index: 2, column: 'n' });

    await hover(t.cell(3));
    await wheel(1800);
    await until(() => t.firstInSight() && t.indexOf(t.firstInSight()) > 20);
    await press('Control+End');
    expect([t.table.contextOf(focused()).index, t.inSight(focused())]).to.eql([9999, true]);
  });

  it('neither sorts, filters nor edits', async () => {
    const t = await mountBare();
    await click(t.header('Name'));
    await click(t.header('Name'));
    await click(t.cell(0));
    await press('Enter');
    expect([t.texts()[0], t.$('input'), t.$('[aria-sort]')]).to.eql(['row 0', null, null]);
  });

  it('takes a feature as a plain object', async () => {
    const starred = new Set();
    const t = await mountBare([
      {
        keys: { 'Shift+Enter': ({ view }) => (starred.add(view.key), t.table.requestUpdate(), true) },
        decorateRow: ({ element, key }) => element.part.toggle('starred', starred.has(key)),
      },
    ]);
    await click(t.cell(1));
    await press('Shift+Enter');
    expect(t.$$('[part~=starred]')).to.eql([t.rowAt(1)]);
  });
});
