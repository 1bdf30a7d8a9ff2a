import { COLUMN_WIDTH, FIELDS, FILTER, ROW_HEIGHT, withChanges } from '../page/method.mjs';

export const textRules = 'language';

const groupRow = ({ field, total }) => ({
  groupBy: field,
  pos: 'before',
  renderer: (row, { group }) => `${group.key} ${group.count} ${group.sum[total]}`,
});

/** Columns past the tenth show the same fields again. */
export function create(container, data, columnCount = FIELDS.length) {
  const table = document.createElement('ace-data-table');
  table.style.cssText = `height: 100%; --ace-row-height: ${ROW_HEIGHT}px`;
  table.label = 'Orders';
  table.rowKey = 'id';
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

  const set = (properties) => Object.assign(table, properties).updateComplete;
  function groupBy({ fields, totals }) {
    // Each total gets a column of its own, so that the first column holds nothing but ids.
    const totalled = totals.map((field) => ({ name: `${field} total`, field, aggregate: 'sum', width: '80px' }));
    return set({ columns: [...table.columns.slice(0, columnCount), ...totalled], groupBy: fields });
  }
  return {
    table,
    ...('groupBy' in table && { groupBy }),
    loaded: table.updateComplete,
    sort: (fields) => set({ sort: fields.map((column) => ({ column, direction: 'asc' })) }),
    filter: (column, value) => set({ filters: { [column]: { value } } }),
    search: (text) => set({ filterValue: text }),
    group: (by) => set({ conditionalRows: by ? [groupRow(by)] : [] }),
    pivot: ({ groupBy, pivotBy, total }) =>
      set({
        columns: table.columns.map((column) => (column.name === total ? { ...column, aggregate: 'sum' } : column)),
        groupBy: [groupBy],
        pivotBy: [pivotBy],
      }),
    update(rows) {
      // A build given to --before may be older than updateRows.
      if (!table.updateRows) return set({ data: withChanges(table.data, rows) });
      table.updateRows(rows);
      return table.updateComplete;
    },
    count: () => table.rowCount,
    text: () => table.textContent + table.shadowRoot.textContent,
    scroller: () => table.shadowRoot.querySelector('[role=grid]'),
    idCells: () => table.shadowRoot.querySelectorAll('[role=gridcell][aria-colindex="1"]'),
  };
}
