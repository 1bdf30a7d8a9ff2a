export const statusBarStrings = {
  statusOneRow: '1 row',
  statusRows: '{count} rows',
  statusFiltered: '{count} of {total} rows',
  statusSelected: '{rows}, {count} selected',
};
