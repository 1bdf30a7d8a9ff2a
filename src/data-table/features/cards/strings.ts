export const cardStrings = {
  sortAndFilter: 'Sort and filter',
  sortBy: 'Sort by',
  noSort: 'Not sorted',
  ascending: 'Ascending',
  descending: 'Descending',
  sheetDone: 'Done',
};
