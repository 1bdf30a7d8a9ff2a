export const pagingStrings = {
  pageSize: 'Rows per page',
  pageRange: '{from}–{to} of {count}',
  page: 'Page',
  pageCount: 'of {count}',
  firstPage: 'First page',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  lastPage: 'Last page',
};
