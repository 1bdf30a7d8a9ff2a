import { publicApi } from './scripts/manifest/public-api.mjs';

export default {
  globs: ['src/{data-table,tooltip,file-entry,tab-set}/*.ts'],
  packagejson: false,
  ...publicApi(),
};
