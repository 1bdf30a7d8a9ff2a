export const groupingStrings = {
  toggleGroup: 'Rows of this group',
};
