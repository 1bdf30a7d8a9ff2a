export const historyStrings = {
  undone: 'Undone',
  redone: 'Redone',
  changedSince: 'cells or rows that have changed since were left as they are ({count})',
};
