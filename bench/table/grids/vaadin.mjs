import '@vaadin/grid';
import '@vaadin/grid/vaadin-grid-filter-column.js';
import '@vaadin/grid/vaadin-grid-sort-column.js';
import { COLUMN_WIDTH, FIELDS, FILTER, ROW_HEIGHT } from '../page/method.mjs';

const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  vaadin-grid { height: 100%; --vaadin-grid-cell-padding: 0 8px; --vaadin-grid-row-border-width: 0px; }
  vaadin-grid::part(body-cell) { height: ${ROW_HEIGHT}px; }`);
document.adoptedStyleSheets.push(sheet);

export const textOrder = 'codeUnits';
export const matching = 'keepingAccents';

export function create(container, items) {
  const grid = document.createElement('vaadin-grid');
  for (const path of FIELDS) {
    const column = document.createElement(`vaadin-grid-${path === FILTER.field ? 'filter' : 'sort'}-column`);
    grid.append(Object.assign(column, { path, width: `${COLUMN_WIDTH}px`, flexGrow: 0 }));
  }
  grid.items = items;
  container.append(grid);
  return {
    sort(field) {
      for (const sorter of grid.querySelectorAll('vaadin-grid-sorter'))
        sorter.direction = sorter.path === field ? 'asc' : null;
    },
    filter(field, text) {
      const filter = grid.querySelector('vaadin-grid-filter');
      filter.value = text;
      // It waits 200 ms for more typing, which is not work and should not count against it.
      filter._debouncerFilterChanged.flush();
    },
    scroller: () => grid.shadowRoot.querySelector('#table'),
    idCells: () =>
      [...grid.shadowRoot.querySelectorAll('#items tr:not([hidden]) td:first-child slot')].flatMap((slot) =>
        slot.assignedElements(),
      ),
  };
}
