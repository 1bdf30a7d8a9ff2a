import '@perspective-dev/viewer/dist/css/pro.css';
import { COLUMN_WIDTH, FIELDS, NUMBER_FIELDS, ROW_HEIGHT } from '../page/method.mjs';

export const textRules = 'codeUnits';

const SCHEMA = {
  ...Object.fromEntries(FIELDS.map((field) => [field, NUMBER_FIELDS.includes(field) ? 'integer' : 'string'])),
  price: 'float',
  ordered: 'datetime',
};
const TEXT_FIELDS = FIELDS.filter((field) => SCHEMA[field] === 'string');
let client;

/** Its modules find their WebAssembly beside themselves, so they are served as they are, not bundled. */
export async function start() {
  await import('/perspective/viewer/dist/cdn/perspective-viewer.js');
  await import('/perspective/viewer-datagrid/dist/cdn/perspective-viewer-datagrid.js');
  const { default: perspective } = await import('/perspective/client/dist/cdn/perspective.js');
  client = await perspective.worker();
}

export function create(container, rows) {
  const viewer = document.createElement('perspective-viewer');
  viewer.style.cssText = `height: 100%; --psp-datagrid--row--height: ${ROW_HEIGHT}px`;
  container.append(viewer);
  let table;

  async function load() {
    table = await client.table(SCHEMA, { index: 'id', name: 'orders' });
    await table.update(rows);
    await viewer.load(client);
    await viewer.restore({
      table: 'orders',
      plugin: 'Datagrid',
      columns: FIELDS,
      columns_config: Object.fromEntries(FIELDS.map((field) => [field, { column_size_override: COLUMN_WIDTH }])),
    });
  }

  // The viewer joins its filters with "and" whatever its filter_op, so the search is one computed column.
  function search(text) {
    if (!text) return viewer.restore({ filter: [], expressions: {} });
    const found = TEXT_FIELDS.map((field) => `match("${field}", '(?i)${text}')`).join(' or ');
    return viewer.restore({ expressions: { found }, filter: [['found', '==', true]] });
  }

  const body = () => viewer.querySelector('perspective-viewer-datagrid')?.regular_table;
  return {
    loaded: load(),
    sort: (fields) => viewer.restore({ sort: fields.map((field) => [field, 'asc']) }),
    filter: (field, text) => viewer.restore({ filter: text ? [[field, 'contains', text]] : [] }),
    search,
    pivot: ({ groupBy, pivotBy, total }) =>
      viewer.restore({ group_by: [groupBy], split_by: [pivotBy], columns: [total] }),
    text: () => body()?.textContent ?? '',
    update: (changed) => table.update(changed),
    count: async () => (await viewer.getView()).num_rows(),
    scroller: body,
    idCells: () => body()?.querySelectorAll('tbody td:first-child') ?? [],
  };
}
