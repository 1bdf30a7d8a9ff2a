import { FilterModule, SortModule, Tabulator } from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.min.css';
import { COLUMN_WIDTH, FIELDS, ROW_HEIGHT } from '../page/method.mjs';

// Only the modules in use, as its docs advise: each of the others adds work to every row.
Tabulator.registerModule([FilterModule, SortModule]);

export const textOrder = 'language';
export const matching = 'keepingAccents';

export function create(container, data) {
  const table = new Tabulator(container, {
    data,
    columns: FIELDS.map((field) => ({ field, title: field, width: COLUMN_WIDTH, sorter: typeof data[0][field] })),
    // A height turns its virtual rendering on, and a row height spares it measuring each row.
    height: container.clientHeight,
    rowHeight: ROW_HEIGHT,
  });
  return {
    sort: (field) => (field ? table.setSort(field, 'asc') : table.clearSort()),
    filter: (field, text) => table.setFilter(field, 'like', text),
    scroller: () => container.querySelector('.tabulator-tableholder'),
    idCells: () => container.querySelectorAll('.tabulator-cell[tabulator-field=id]'),
  };
}
