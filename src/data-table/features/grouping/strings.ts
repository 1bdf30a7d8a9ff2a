export const groupingStrings = {
  toggleGroup: 'Rows of this group',
  groupBy: 'Group by',
  groupByColumn: 'Group by this column',
  groupHint: 'Drag a header here to group by it',
  addGroup: 'Add a column',
  removeGroup: 'Stop grouping by {column}',
  groupedBy: 'Grouped by {columns}',
  ungrouped: 'No longer grouped',
  expandAll: 'Expand all',
  collapseAll: 'Collapse all',
};
