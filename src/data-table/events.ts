import type { ColumnChangeDetail } from './features/column-layout/column-changes.js';
import type { ExpandDetail } from './features/details/row-details.js';
import type { EditDetail, RowsDetail, WrittenEditDetail } from './features/editing/edit-events.js';
import type { FilterDetail } from './features/filtering/filter-state.js';
import type { GroupDetail } from './features/grouping/grouping.js';
import type { PageDetail } from './features/paging/paging.js';
import type { PivotDetail } from './features/pivot/pivoting.js';
import type { RangeChangeDetail } from './features/ranges/range-selection.js';
import type { SelectionChangeDetail, SelectionDropDetail } from './features/selection/row-selection.js';
import type { SortDetail } from './features/sorting/sorting.js';
import type { ViewChangeDetail } from './model/types.js';

export type {
  ColumnChangeDetail,
  EditDetail,
  ExpandDetail,
  FilterDetail,
  GroupDetail,
  PageDetail,
  PivotDetail,
  RangeChangeDetail,
  RowsDetail,
  SelectionChangeDetail,
  SelectionDropDetail,
  SortDetail,
  ViewChangeDetail,
  WrittenEditDetail,
};

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-sort': CustomEvent<SortDetail>;
    'ace-filter': CustomEvent<FilterDetail>;
    'ace-view-change': CustomEvent<ViewChangeDetail>;
    'ace-group': CustomEvent<GroupDetail>;
    'ace-pivot': CustomEvent<PivotDetail>;
    'ace-page': CustomEvent<PageDetail>;
    'ace-selection-change': CustomEvent<SelectionChangeDetail>;
    'ace-selection-drop': CustomEvent<SelectionDropDetail>;
    'ace-range-change': CustomEvent<RangeChangeDetail>;
    'ace-column-change': CustomEvent<ColumnChangeDetail>;
    'ace-expand': CustomEvent<ExpandDetail>;
    'ace-before-edit': CustomEvent<EditDetail>;
    'ace-edit': CustomEvent<WrittenEditDetail>;
    'ace-before-add': CustomEvent<RowsDetail>;
    'ace-add': CustomEvent<RowsDetail>;
    'ace-before-remove': CustomEvent<RowsDetail>;
    'ace-remove': CustomEvent<RowsDetail>;
  }
}
