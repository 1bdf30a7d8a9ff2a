// The method's constants, for Node and the page alike.
export const VIEWPORT = { width: 1280, height: 720 };
export const ROW_HEIGHT = 32;
export const COLUMN_WIDTH = 120;
export const SCROLL_STEP = 160;
export const FIELDS = 'id name contact town country amount quantity ordered status reference'.split(' ');
export const SORTS = { sortNumbers: 'amount', sortRepeated: 'town', sortDistinct: 'contact' };
export const FILTER = { field: 'name', text: 'rene' };
export const GROUP = { field: 'country', total: 'quantity' };

/** How many rows, from the top, have to be the expected ones. */
export const CHECKED_ROWS = 15;

const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** The ways in which grids order text. Each grid is checked against its own. */
export const TEXT_ORDERS = {
  language: new Intl.Collator('en', { numeric: true }).compare,
  codeUnits: ascending,
  lowerCase: (a, b) => ascending(a.toLowerCase(), b.toLowerCase()),
};

export const comparing = (field, order) => (a, b) =>
  typeof a[field] === 'number' ? a[field] - b[field] : TEXT_ORDERS[order](a[field], b[field]);
