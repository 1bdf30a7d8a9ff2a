export default {
  globs: ['src/{core,data-table,tooltip,file-entry,tab-set}/**/*.ts'],
  litelement: true,
  packagejson: false,
};
