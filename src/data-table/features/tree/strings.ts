export const treeStrings = {
  toggleNode: 'Rows under this one',
};
