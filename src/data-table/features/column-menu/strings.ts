export const columnMenuStrings = {
  columnMenu: 'Menu of {column}',
};
