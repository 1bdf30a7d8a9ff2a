export const columnLayoutStrings = {
  columns: 'Columns',
  moveEarlier: 'Move {column} earlier',
  moveLater: 'Move {column} later',
  columnMoved: '{column} is now column {position}',
  columnResized: '{column} is {width} pixels wide',
};
