export type { CountCacheOptions, SqlColumn, SqlColumnType, TableHandlerOptions } from './options.js';
export { createTableHandler, type TableHandler } from './table-handler.js';
export { matchText, sortText } from './dialects/postgres/text.js';
export { addSqliteFunctions } from './dialects/sqlite/text.js';
