import { defineCustomElement as defineGrid } from '@revolist/revogrid/standalone/revo-grid.js';
import { defineCustomElement as defineFilterPanel } from '@revolist/revogrid/standalone/revogr-filter-panel.js';
import { COLUMN_WIDTH, FIELDS, ROW_HEIGHT } from '../page/method.mjs';

defineGrid();
defineFilterPanel();

export const textOrder = 'lowerCase';
export const matching = 'keepingAccents';

export function create(container, source) {
  const grid = Object.assign(document.createElement('revo-grid'), {
    columns: FIELDS.map((prop) => ({ prop, name: prop, size: COLUMN_WIDTH, sortable: true })),
    source,
    rowSize: ROW_HEIGHT,
    readonly: true,
    filter: true,
  });
  grid.style.height = '100%';
  container.append(grid);
  return {
    sort: (prop) => (prop ? grid.updateColumnSorting({ prop }, 'asc', false) : grid.clearSorting()),
    filter: (prop, value) =>
      (grid.filter = { multiFilterItems: { [prop]: [{ id: 0, type: 'contains', value, relation: 'and' }] } }),
    scroller: () => grid.querySelector('revogr-viewport-scroll.rgCol .vertical-inner'),
    idCells: () => grid.querySelectorAll('revogr-data[type=rgRow][col-type=rgCol] .rgCell[data-rgcol="0"]'),
  };
}
