import { COLUMN_WIDTH, FIELDS, FILTER, ROW_HEIGHT } from '../page/method.mjs';

export const textOrder = 'language';
export const matching = 'ignoringAccents';

/** Columns past the tenth show the same fields again. */
export function create(container, data, columnCount = FIELDS.length) {
  const table = document.createElement('ace-data-table');
  table.style.cssText = `height: 100%; --ace-row-height: ${ROW_HEIGHT}px`;
  table.label = 'Orders';
  table.columns = Array.from({ length: columnCount }, (_, i) => {
    const field = FIELDS[i % FIELDS.length];
    return {
      name: FIELDS[i] ?? `${field}${i}`,
      field,
      width: `${COLUMN_WIDTH}px`,
      sortable: true,
      filterable: FIELDS[i] === FILTER.field,
    };
  });
  table.data = data;
  container.append(table);
  return {
    table,
    sort: (column) => (table.sort = column ? [{ column, direction: 'asc' }] : []),
    filter: (column, value) => (table.filters = { [column]: { value } }),
    scroller: () => table.shadowRoot.querySelector('[role=grid]'),
    idCells: () => table.shadowRoot.querySelectorAll('[role=gridcell][aria-colindex="1"]'),
  };
}
