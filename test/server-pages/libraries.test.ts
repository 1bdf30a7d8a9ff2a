import { expect, fixtureSync } from '@open-wc/testing';
import { Harness } from '../data-table/harness.js';
import { click, type, until } from '../support/user.js';

const NOTES = Array.from({ length: 60 }, (_, id) => String(id));

/** A page of the test app, in a frame whose coordinates are the window's. */
async function visit(library, name) {
  const frame = fixtureSync(
    `<iframe src="/api/server-pages/${library}/${name}" style="position: fixed; inset: 0; width: 780px; height: 580px; border: 0"></iframe>`,
  );
  const $ = (selector) => frame.contentDocument.querySelector(selector);
  const page = {
    $,
    window: frame.contentWindow,
    text: () => $('body').textContent,
    notes: () => new FormData($('#notes')).getAll('note'),
    async table() {
      await until(() => $('ace-data-table')?.shadowRoot?.querySelector('[part~=row]'));
      await $('ace-data-table').updateComplete;
      return new Harness($('ace-data-table'));
    },
    /** Gives the table of the page that the library had saved, as a mark that the server does not send shows. */
    async leaveAndComeBack() {
      $('ace-data-table').dataset.saved = 'yes';
      await click($('#leave'));
      await until(() => $('h1'));
      frame.contentWindow.history.back();
      const t = await page.table();
      expect(t.table.dataset.saved).to.equal('yes');
      return t;
    },
  };
  const t = await page.table();
  // WebKit does not always take a frame back to the entry that it shares with the page round it.
  page.window.history.pushState(page.window.history.state, '');
  return { page, t };
}

const buttonIn = (t, index, column) => t.content(t.cell(index, column)).querySelector('button');

async function scrollTo(t, index) {
  t.table.scrollToRow(index);
  await t.table.updateComplete;
}

// WebKit leaves the focus nowhere, even for the next page, when a frame that has it is removed.
after(() => click(fixtureSync('<input />')));

for (const library of ['htmx', 'turbo']) {
  describe(`on a page with ${library}`, () => {
    afterEach(() => sessionStorage.clear());

    it('buttons post from cells past the first screenful and from lazy panes, and Back shows all content once', async () => {
      const { page, t } = await visit(library, 'templates');
      await scrollTo(t, 40);
      await click(buttonIn(t, 41, 0));
      await until(() => t.texts().includes('Liked 41'));
      const tabs = () => page.$('ace-tab-set').shadowRoot.querySelectorAll('[role=tab]');
      await click(tabs()[1]);
      await click(await until(() => page.$('#like-pane button')));
      await until(() => page.text().includes('Liked pane'));
      await click(tabs()[0]);
      await until(() => page.text().includes('First pane'));

      const back = await page.leaveAndComeBack();
      await page.$('ace-tab-set').updateComplete;
      expect(page.text().match(/First pane/g)).to.have.length(1);
      expect(page.notes().sort()).to.eql(NOTES.slice(0, back.rows().length).sort());
      await click(buttonIn(back, 1, 0));
      await until(() => back.texts().includes('Liked 1'));
    });

    it('an inner table follows a new row and a new table, with the user’s view, and is whole after Back', async () => {
      const { page, t } = await visit(library, 'orders');
      await click(t.header('Order'));
      await click(t.header('Order'));
      await click(t.filterInputs()[0]);
      await type('5');
      await click(t.cell(0));
      await scrollTo(t, 14);
      await click(buttonIn(t, 14, 2));
      await until(() => t.texts(1).at(-1) === 'paid');
      expect([t.texts().at(-1), page.$('#order-5') !== null, t.table.data.length]).to.eql(['5', true, 60]);

      await click(page.$('#reload'));
      await until(() => t.texts(1).every((status) => status === 'new'));
      expect([t.table.viewRows[0].Order, t.table.rowCount, t.table.value]).to.eql(['59', 15, ['order-59']]);
      expect([page.notes(), t.errors]).to.eql([NOTES, []]);

      const back = await page.leaveAndComeBack();
      expect([back.lines()[0], back.table.rowCount, page.notes()]).to.eql(['0|new|Go|', 60, NOTES]);
      await click(buttonIn(back, 1, 2));
      await until(() => back.texts(1)[1] === 'paid');
    });

    it('Back gives each view that the address held, from another page and within this one', async () => {
      const { page, t } = await visit(library, 'linked');
      await click(t.header('Order'));
      await click(t.header('Order'));
      await click(page.$('#leave'));
      await until(() => page.$('h1'));
      for (const direction of ['desc', 'asc', undefined]) {
        page.window.history.back();
        await until(
          () => page.$('ace-data-table')?.rowCount && page.$('ace-data-table').sort[0]?.direction === direction,
        );
        expect([page.window.location.search, page.notes()]).to.eql([
          direction ? `?t.sort=Order:${direction}` : '',
          NOTES,
        ]);
      }
    });

    it('an inner table follows a morph of the whole page', async () => {
      const { page, t } = await visit(library, 'orders');
      await click(t.header('Order'));
      await click(t.cell(2));
      const [before] = t.texts(1);
      const { htmx, Turbo, location } = page.window;
      if (htmx) htmx.ajax('GET', 'orders', { target: 'body', swap: 'innerMorph' });
      else Turbo.visit(location.href, { action: 'replace' });
      await until(() => t.texts(1).every((status) => /^visit/.test(status) && status !== before));
      expect([t.table.isConnected, t.table.sort.length, t.table.value]).to.eql([true, 1, ['order-2']]);
      expect([page.notes(), t.errors]).to.eql([NOTES, []]);
    });
  });
}
