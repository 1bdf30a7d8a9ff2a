import {
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  ModuleRegistry,
  QuickFilterModule,
  RowApiModule,
  TextFilterModule,
} from 'ag-grid-community';
import { COLUMN_WIDTH, FIELDS, FILTER, ROW_HEIGHT } from '../page/method.mjs';

ModuleRegistry.registerModules([
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  QuickFilterModule,
  RowApiModule,
  TextFilterModule,
]);

export const textRules = 'codeUnits';

export function create(container, rowData) {
  const api = createGrid(container, {
    rowData,
    columnDefs: FIELDS.map((field) => ({ field, width: COLUMN_WIDTH, filter: field === FILTER.field })),
    // Timestamps stay text, which sorts rightly and needs no parsing.
    defaultColDef: { cellDataType: false },
    getRowId: ({ data }) => String(data.id),
    deltaSort: true,
    rowHeight: ROW_HEIGHT,
    animateRows: false,
  });
  return {
    sort(fields) {
      const state = fields.map((colId, sortIndex) => ({ colId, sort: 'asc', sortIndex }));
      api.applyColumnState({ state, defaultState: { sort: null } });
    },
    filter: (field, filter) =>
      api.setFilterModel(filter ? { [field]: { filterType: 'text', type: 'contains', filter } } : null),
    search: (text) => api.setGridOption('quickFilterText', text),
    update: (rows) => api.applyTransaction({ update: rows }),
    count: () => api.getDisplayedRowCount(),
    scroller: () => container.querySelector('.ag-grid-viewport'),
    idCells: () => container.querySelectorAll('.ag-cell[col-id=id]'),
  };
}
