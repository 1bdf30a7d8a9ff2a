export const filteringStrings = {
  search: 'Search',
  rowCount: 'Rows: {count}',
  filter: 'Filter',
  filterColumn: 'Filter {column}',
  min: 'Min',
  max: 'Max',
  filterMin: '{column}, from',
  filterMax: '{column}, up to',
  all: 'All',
  filtered: 'Filtered',
  clear: 'Clear',
};
