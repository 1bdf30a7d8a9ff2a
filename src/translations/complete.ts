import type { DataTableStrings } from '../data-table/strings.js';
import type { FileEntryStrings } from '../file-entry/strings.js';
import type { TabSetStrings } from '../tab-set/strings.js';

/** A language with every string of every family. */
export interface CompleteTranslation {
  dataTable: DataTableStrings;
  fileEntry: FileEntryStrings;
  tabSet: TabSetStrings;
}
