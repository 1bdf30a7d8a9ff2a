import type { AceElement } from '../../core/element.js';
import type { Phrase } from '../../core/strings.js';
import type { Accessor, Callback, ColumnModel } from '../model/types.js';

/** The element that a grid is the inside of, and the properties that the grid itself reads. */
export interface GridHost extends AceElement {
  columns?: readonly ColumnModel[];
  rowKey?: Accessor;
  label?: string;
  emptyMessage?: string;
  rowPart?: Callback<[row: object], string | null | undefined | false>;
  renderAll?: boolean;
  strings?: Partial<Record<string, Phrase>>;
  /** Called between writing content and reading it, for a framework that fills cells in one batch. */
  beforeMeasure?: () => void;
}
