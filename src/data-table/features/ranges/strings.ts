export const rangeStrings = {
  rangeSelected: '{rows} by {columns} selected, to {column} {value}',
  cellsCopied: 'Cells copied: {count}',
  cellsWritten: 'Cells written: {count}.',
  cellsRefused: 'Refused: {count}.',
  cellsReadOnly: 'Read-only: {count}.',
  cellsPastLastRow: 'Past the last row: {count}.',
  cellsPastLastColumn: 'Past the last column: {count}.',
  tooManyCells: 'Nothing was changed: at most {most} cells can be written at once.',
  dismissReport: 'Dismiss',
};
