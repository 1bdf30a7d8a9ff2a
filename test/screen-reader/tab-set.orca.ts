import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { allSaid, app, hear, listenAfresh, open, press, timesSaid } from './harness.js';

const set = (attributes: string, ...panes: string[]) =>
  `<ace-tab-set label="Order" ${attributes}>${panes.join('')}</ace-tab-set>`;
const pane = (label: string, content = '', attributes = '') =>
  `<ace-tab-pane label="${label}" ${attributes}>${content}</ace-tab-pane>`;

describe('a tab set, as Orca speaks it', () => {
  it('names each tab that the arrows reach, past a disabled one, and then reads its panel', async () => {
    await open(
      set(
        '',
        pane('Details'),
        pane('Billing', '', 'disabled'),
        pane('History', '<p>Two events</p><p>Shipped on Monday</p>'),
      ),
    );
    await press('Tab');
    await hear(/Details page tab/);
    await press('Right');
    await hear(/History page tab/);
    assert.doesNotMatch(await allSaid(), /Billing/);
    await press('Tab');
    await hear(/Browse mode/);
    await press('Down', 'Down');
    await hear(/Shipped on Monday/);
  });

  it('takes the user to the invalid control that stops a change', async () => {
    await open(
      set(
        'cancel-on-invalid activation="manual"',
        pane('Details', '<input aria-label="Reference" required>'),
        pane('History'),
      ),
    );
    await press('Tab');
    await hear(/Details page tab/);
    await press('Right');
    await hear(/History page tab/);
    await press('Return');
    await hear(/Reference entry required/);
  });

  it('says that a pane is loading, and once why it failed', async () => {
    const asked = new Promise<() => void>((resolve) =>
      app.get('/history', (_, response) => resolve(() => response.sendStatus(503))),
    );
    await open(set('', pane('Details'), pane('History', '', 'src="/history"')));
    await press('Tab');
    await hear(/Details page tab/);
    await press('Right');
    await hear(/History page tab/, /Loading/);
    listenAfresh();
    (await asked)();
    await hear(/could not be loaded: HTTP 503/);
    assert.equal(await timesSaid(/could not be loaded/), 1);
  });

  it('names the tab that takes over from a closed one', async () => {
    const page = await open(set('', pane('Inbox', '', 'closable'), pane('Drafts')));
    await page.evaluate(() => addEventListener('ace-tab-close', ({ detail }) => detail.pane.remove()));
    await press('Tab');
    await hear(/Inbox page tab/);
    await press('Delete');
    await hear(/Drafts/);
  });
});
