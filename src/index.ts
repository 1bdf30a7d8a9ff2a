export * from './data-table/index.js';
export * from './tooltip/index.js';
export * from './file-entry/index.js';
export * from './tab-set/index.js';
