export const statusBarStrings = {
  statusOneRow: '1 row',
  statusRows: '{count} rows',
  statusFiltered: '{count} of {total} rows',
  statusSelected: '{rows}, {count} selected',
  statusSum: 'Sum: {value}',
  statusAverage: 'Average: {value}',
  statusCount: 'Count: {count}',
  statusNotLoaded: 'No sum: some rows are not loaded',
};
