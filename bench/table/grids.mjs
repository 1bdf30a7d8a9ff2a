// The grids that can be measured. Each has an adapter in grids/, which exports:
// - `textRules`, the name of the way in which it orders and matches text;
// - optionally `start()`, for what an app would load before it has any rows;
// - `create(container, rows)`, which gives the methods that the lines call, and `count`, `scroller` and `idCells`.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const GRIDS = {
  ours: { title: 'ace-elements', folder: '../..' },
  before: { title: 'Ours before', adapter: 'ours' },
  slickgrid: { title: 'SlickGrid', folder: '../node_modules/slickgrid' },
  revogrid: { title: 'RevoGrid', folder: '../node_modules/@revolist/revogrid' },
  'ag-grid': { title: 'AG Grid', folder: '../node_modules/ag-grid-community' },
  perspective: { title: 'Perspective', folder: '../node_modules/@perspective-dev/viewer-datagrid', inWorker: true },
};

export const isPeer = (grid) => grid !== 'ours' && grid !== 'before';

export function versionOf(grid) {
  const { folder } = GRIDS[grid];
  return folder && JSON.parse(readFileSync(resolve(import.meta.dirname, folder, 'package.json'))).version;
}
