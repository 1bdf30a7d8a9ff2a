import { SlickDataView, SlickGrid } from 'slickgrid';
import 'slickgrid/dist/styles/css/slick-alpine-theme.css';
import { ascending, COLUMN_WIDTH, FIELDS, ROW_HEIGHT, searchFor } from '../page/method.mjs';

export const textRules = 'codeUnits';

/** The DataView leaves comparing and matching to the app, so these are the plainest that give the right rows. */
function comparer([first, second]) {
  if (!second) return (a, b) => ascending(a[first], b[first]);
  return (a, b) => ascending(a[first], b[first]) || ascending(a[second], b[second]);
}

export function create(container, rows) {
  const view = new SlickDataView();
  const columns = FIELDS.map((field) => ({ id: field, field, name: field, width: COLUMN_WIDTH, sortable: true }));
  container.classList.add('slick-container');
  const grid = new SlickGrid(container, view, columns, { rowHeight: ROW_HEIGHT, enableColumnReorder: false });
  view.onRowsOrCountChanged.subscribe((event, { rowCountChanged, rowsDiff }) => {
    if (rowCountChanged) grid.updateRowCount();
    // Listing a million changed rows would cost more than drawing the few on screen again.
    if (rowsDiff.length) grid.invalidateAllRows();
    grid.render();
  });
  // It sorts the array that it is given in place.
  const restore = () => view.setItems(rows.slice());
  restore();
  return {
    sort: (fields) => (fields.length ? view.sort(comparer(fields), true) : restore()),
    filter: (field, text) => view.setFilter(text ? (row) => row[field].toLowerCase().includes(text) : null),
    search: (text) => view.setFilter(text ? searchFor(text) : null),
    // Sorting rows that are nearly in order is far quicker than its sortedUpdateItem for each of them.
    update(changed) {
      view.beginUpdate();
      for (const row of changed) view.updateItem(row.id, row);
      view.reSort();
      view.endUpdate();
    },
    count: () => view.getLength(),
    scroller: () => grid.getViewportNode(),
    idCells: () => container.querySelectorAll('.slick-cell.l0'),
  };
}
