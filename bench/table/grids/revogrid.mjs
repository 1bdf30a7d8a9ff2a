import { defineCustomElement as defineGrid } from '@revolist/revogrid/standalone/revo-grid.js';
import { defineCustomElement as defineFilterPanel } from '@revolist/revogrid/standalone/revogr-filter-panel.js';
import { COLUMN_WIDTH, FIELDS, ROW_HEIGHT, searchFor, withChanges } from '../page/method.mjs';

defineGrid();
defineFilterPanel();

export const textRules = 'lowerCase';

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
    sort(fields) {
      if (fields.length) grid.sorting = { columns: fields.map((prop) => ({ prop, order: 'asc' })) };
      else grid.clearSorting();
    },
    filter(prop, value) {
      grid.filter = {
        multiFilterItems: value ? { [prop]: [{ id: 0, type: 'contains', value, relation: 'and' }] } : {},
      };
    },
    // Its free edition has no search, so the app hands it the rows that match.
    search(text) {
      grid.source = text ? source.filter(searchFor(text)) : source;
    },
    update(rows) {
      grid.source = withChanges(grid.source, rows);
    },
    count: async () => (await grid.getSourceStore()).get('items').length,
    scroller: () => grid.querySelector('revogr-viewport-scroll.rgCol .vertical-inner'),
    idCells: () => grid.querySelectorAll('revogr-data[type=rgRow][col-type=rgCol] .rgCell[data-rgcol="0"]'),
  };
}
