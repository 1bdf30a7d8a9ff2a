export const selectionStrings = {
  selectRow: 'Select row',
};
