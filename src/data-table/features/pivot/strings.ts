export const pivotStrings = {
  pivotBy: 'Pivot by',
  pivotByColumn: 'Pivot by this column',
  removePivot: 'Stop pivoting by {column}',
  stopPivot: 'Turn the pivot off',
  pivotedBy: 'Pivoted by {columns}',
  unpivoted: 'No longer pivoted',
  pivotTooWide: '{column} has too many different values: a pivot has at most {limit} columns',
  backToPivot: 'Back to the pivot',
  rowsBehind: 'Rows behind {figure}',
};
