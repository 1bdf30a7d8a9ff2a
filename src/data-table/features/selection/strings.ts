export const selectionStrings = {
  selectRow: 'Select row',
  rowSelected: 'Selected',
  rowNotSelected: 'Not selected',
};
