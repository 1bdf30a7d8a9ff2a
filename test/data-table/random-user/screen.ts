// Reads from the page what the plain table has to agree with, and says the same of the plain table.
import { centerOf } from '../../support/user.js';
import { textOf } from '../harness.js';
import { HEADERS } from './plain-table.js';

const text = (element) => textOf(element).trim();
const stateOf = (box) => (box.indeterminate ? 'mixed' : box.checked);

export const lineElements = (t) => t.$$('#body > [role=row]:not([data-parked])');

/** A line's place on its page. */
export function lineNumberOf(t, element) {
  const { page, pageSize } = t.table;
  const first = Number(lineElements(t)[0].ariaRowIndex);
  const before = t.$$('#head [role=row]').length;
  // A page is short enough to be rendered from its top.
  return Number(element.ariaRowIndex) - (pageSize && page > 1 ? first : before + 1);
}

/** Whether a click in the middle of an element would reach it. */
export const isInReach = (t, element) =>
  !!element && element.contains(t.table.shadowRoot.elementFromPoint(...centerOf(element)));

function readLine(element) {
  const cells = [...element.querySelectorAll('[part~=cell], [part~=conditional-cell]')].map(text);
  return {
    text: element.part.contains('row') ? cells.join('|') : cells.filter(Boolean).toSorted().join('|'),
    box: stateOf(element.querySelector('input[type=checkbox]')),
    open: element.querySelector('.toggle')?.ariaExpanded ?? null,
    level: element.ariaLevel,
  };
}

function expectedLine(plain, line) {
  const { row, group } = line;
  const box = plain.extentOf(plain.rowsOfBox(line));
  if (!row) {
    const total = plain.columns.includes('n') && group.total !== null ? [String(group.total)] : [];
    const cells = [`${group.team} (${group.rows.length})`, ...total];
    return { text: cells.toSorted().join('|'), box, open: String(group.isOpen), level: null };
  }
  return {
    text: plain.columns.map((name) => plain.shownValue(row, name) ?? '').join('|'),
    box,
    open: plain.isTree && plain.childrenOf(row).length ? String(plain.isOpen(row)) : null,
    level: plain.isTree ? String(plain.ancestorsOf(row).length + 1) : null,
  };
}

/** The first and the last line that have to be rendered, if those that are leave part of the viewport empty. */
function wantedRange(t, elements, count) {
  if (!elements.length) return [0, count];
  const first = lineNumberOf(t, elements[0]);
  const coversTop = elements[0].getBoundingClientRect().top <= t.$('#head').getBoundingClientRect().bottom + 1;
  const bottom = t.$('#grid').getBoundingClientRect().top + t.$('#grid').clientHeight - t.$('#foot').offsetHeight;
  const coversBottom = elements.at(-1).getBoundingClientRect().bottom >= bottom - 1;
  return [coversTop ? first : 0, coversBottom ? first + elements.length : count];
}

export function comparison(t, plain) {
  const { table } = t;
  const { lines, total, columns, settings } = plain;
  const elements = lineElements(t);
  return {
    actual: {
      errors: t.messages.filter((message) => !(plain.hasMissed && /changed since/.test(message))),
      data: table.data,
      view: table.viewRows.map(({ id }) => id),
      selected: table.selectedRows,
      total: table.totals.n,
      footer: t.$('[part=footer]')?.textContent.match(/\d+/)?.[0],
      page: settings.pageSize && table.page,
      headers: t.headers,
      lines: elements.map(readLine),
    },
    expected: {
      errors: [],
      data: plain.data,
      view: plain.view.map(({ id }) => id),
      selected: plain.data.filter(({ id }) => plain.selected.has(id)),
      total,
      footer: columns.includes('n') && total !== null ? String(total) : undefined,
      page: settings.pageSize && settings.page,
      headers: columns.map((name) => HEADERS[name]),
      lines: lines.slice(...wantedRange(t, elements, lines.length)).map((line) => expectedLine(plain, line)),
    },
  };
}
