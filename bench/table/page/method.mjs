// The method's constants, for Node and the page alike.
export const VIEWPORT = { width: 1280, height: 720 };
export const ROW_HEIGHT = 32;
export const COLUMN_WIDTH = 120;
export const SCROLL_STEP = 160;
export const FIELDS = 'id name city country code ordered email price quantity status'.split(' ');
export const NUMBER_FIELDS = ['id', 'price', 'quantity'];
export const FILTER = { field: 'name', text: 'rene' };
export const SEARCH = 'rene';
export const GROUP = { field: 'country', total: 'quantity' };
export const GROUPING = { fields: ['country', 'status'], totals: ['price', 'quantity', 'id'] };
export const PIVOT = { groupBy: 'country', pivotBy: 'status', total: 'quantity', lines: 50, values: 20 };
export const PASTE = { rows: 10_000, sortedBy: 'name' };
export const TREE_ROOTS = 100;
export const FEED = { ticksPerSecond: 10, rowsPerTick: 100 };

/** How many rows, from the top, have to be the expected ones. */
export const CHECKED_ROWS = 15;

export const ascending = (a, b) => Number(a > b) - Number(a < b);

const withoutAccents = (text) => (/^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, ''));
const lowerCase = (text) => text.toLowerCase();

/** The ways in which grids order and match text. Each grid is checked against its own. */
export const TEXT_RULES = {
  language: {
    compare: new Intl.Collator('en', { numeric: true }).compare,
    fold: (text) => withoutAccents(lowerCase(text)),
  },
  codeUnits: { compare: ascending, fold: lowerCase },
  lowerCase: { compare: (a, b) => ascending(lowerCase(a), lowerCase(b)), fold: lowerCase },
};

/** Orders rows by some fields, ascending. */
export const comparing = (fields, rules) => (a, b) => {
  for (const field of fields) {
    const order = typeof a[field] === 'number' ? a[field] - b[field] : rules.compare(a[field], b[field]);
    if (order) return order;
  }
  return 0;
};

/** A copy of the rows, in which each changed row takes the place of the one with its id. */
export function withChanges(rows, changed) {
  const copy = rows.slice();
  for (const row of changed) copy[row.id - 1] = row;
  return copy;
}

/** An app's own search of every column, for the grids that have none. Only text can hold a word. */
export function searchFor(text) {
  const pattern = new RegExp(text, 'i');
  return (row) => FIELDS.some((field) => typeof row[field] === 'string' && pattern.test(row[field]));
}
