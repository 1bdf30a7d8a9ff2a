import assert from 'node:assert/strict';
import { it, mock } from 'node:test';
import { createElement as h } from 'react';
import { renderToString } from 'react-dom/server';
import * as Ace from '../../src/react/index.js';

it('renders every component on the server, with simple props as attributes and no renderer called', () => {
  const error = mock.method(console, 'error');
  const renderer = mock.fn();
  const html = renderToString(
    h(
      Ace.AceTabSet,
      { selectedIndex: 1, cancelOnInvalid: true, disabled: false, className: 'tabs' },
      h(Ace.AceTabPane, { label: '"A" <b>', loader: renderer }),
      h(
        Ace.AceDataTable,
        { id: 't', data: [{ a: 1 }] },
        h(Ace.AceColumn, { headerText: 'A', renderer }),
        h(Ace.AceRow),
      ),
      h(Ace.AceTooltip, { for: 't', renderer }, 'Text'),
      h(Ace.AceFileEntry, { maxFileSize: '1MB', onAceUploadComplete: renderer }),
    ),
  );
  assert.equal(html.match(/ defer-hydration=""/g).length, 7);
  assert.equal(
    html.replaceAll(' defer-hydration=""', ''),
    '<ace-tab-set class="tabs" selected-index="1" cancel-on-invalid="">' +
      '<ace-tab-pane label="&quot;A&quot; &lt;b&gt;"></ace-tab-pane>' +
      '<ace-data-table id="t"><ace-column header-text="A"></ace-column><ace-row></ace-row></ace-data-table>' +
      '<ace-tooltip for="t">Text</ace-tooltip><ace-file-entry max-file-size="1MB"></ace-file-entry></ace-tab-set>',
  );
  assert.deepEqual([renderer.mock.callCount(), error.mock.callCount()], [0, 0]);
});
