export { registerTranslation } from '../core/strings.js';
export * from './data-table.js';
export * from './file-entry.js';
export type { ReactContent } from './portal.js';
export * from './tab-set.js';
export * from './tooltip.js';
