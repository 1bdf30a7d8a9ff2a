export const rowActionStrings = {
  addRow: 'Add row',
  removeRows: 'Delete rows',
  rowsRemoved: 'Rows deleted: {count}',
};
