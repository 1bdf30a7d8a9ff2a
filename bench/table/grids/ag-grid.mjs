import {
  ClientSideRowModelModule,
  ColumnApiModule,
  createGrid,
  ModuleRegistry,
  TextFilterModule,
} from 'ag-grid-community';
import { COLUMN_WIDTH, FIELDS, FILTER, ROW_HEIGHT } from '../page/method.mjs';

ModuleRegistry.registerModules([ClientSideRowModelModule, ColumnApiModule, TextFilterModule]);

export const textOrder = 'codeUnits';
export const matching = 'keepingAccents';

export function create(container, rowData) {
  const api = createGrid(container, {
    rowData,
    columnDefs: FIELDS.map((field) => ({ field, width: COLUMN_WIDTH, filter: field === FILTER.field })),
    rowHeight: ROW_HEIGHT,
    animateRows: false,
  });
  return {
    sort: (colId) =>
      api.applyColumnState({ state: colId ? [{ colId, sort: 'asc' }] : [], defaultState: { sort: null } }),
    filter: (field, filter) => api.setFilterModel({ [field]: { filterType: 'text', type: 'contains', filter } }),
    scroller: () => container.querySelector('.ag-grid-viewport'),
    idCells: () => container.querySelectorAll('.ag-cell[col-id=id]'),
  };
}
