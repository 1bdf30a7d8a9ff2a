export const sortingStrings = {
  sortedAscending: 'Sorted by {column}, ascending',
  sortedDescending: 'Sorted by {column}, descending',
  unsorted: 'No longer sorted by {column}',
};
