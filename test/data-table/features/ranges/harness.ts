import { centerOf, click, drag, press, record, until } from '../../../support/user.js';
import { columns, makeRows, mount } from '../../harness.js';

export const EDITABLE = columns('id', 'field="name" editable', 'field="team" editable', 'field="n" editable sortable');

/** A table with `cell-selection`, whose columns are id, name, team and n unless others are given. */
export async function mountRanges(attributes = '', properties = {}, children = EDITABLE) {
  const t = await mount(`cell-selection row-key="id" ${attributes}`, children, { data: makeRows(6), ...properties });
  return Object.assign(t, {
    changes: record(t.table, 'ace-range-change'),
    /** As `1-3 name,team`. */
    range() {
      const range = t.table.selectedRange;
      return range && `${range.from}-${range.to} ${range.columns}`;
    },
    marked: () => t.$$('[part~=selected-cell]').map((cell) => cell.textContent),
    values: (field) => t.table.data.map((row) => row[field]),
    report: () => t.$('[part=range-report]')?.textContent.trim(),
    figures: () => t.$$('[part=status-bar] .figure').map((figure) => figure.textContent),
    /** Drags from one `[row, column]` to another. */
    async select(from, to = from) {
      await drag(centerOf(t.cell(...from)), centerOf(t.cell(...to)));
      await t.table.updateComplete;
    },
    async press(...chords) {
      await press(...chords);
      await t.table.updateComplete;
    },
  });
}

async function inTextArea(t, work) {
  const area = t.page.appendChild(document.createElement('textarea'));
  area.value = 'x';
  await click(area);
  const result = await work(area);
  area.remove();
  t.$('[tabindex="0"]').focus({ preventScroll: true });
  return result;
}

/** Puts text, and perhaps HTML, on the real clipboard, and gives the focus back. */
export const setClipboard = (t, text, html) =>
  inTextArea(t, async (area) => {
    area.oncopy = (event) => {
      event.clipboardData.setData('text/plain', text);
      if (html) event.clipboardData.setData('text/html', html);
      event.preventDefault();
    };
    await press('Control+a', 'Control+c');
  });

/** What another program would get from the clipboard. Some systems change its line breaks. */
export const readClipboard = (t) =>
  inTextArea(t, async (area) => {
    let flavours;
    area.onpaste = (event) => {
      const { clipboardData } = event;
      flavours = {
        text: clipboardData.getData('text/plain').replaceAll('\r\n', '\n'),
        html: clipboardData.getData('text/html'),
      };
      event.preventDefault();
    };
    await press('Control+v');
    return until(() => flavours);
  });

export async function paste(t, text, html) {
  await setClipboard(t, text, html);
  await t.press('Control+v');
}

/** A source of these rows, for a lazy table. */
export const sourceOf =
  (rows) =>
  async ({ offset, limit }) => ({ rows: rows.slice(offset, offset + limit), total: rows.length });
