import type { AceElement } from '../core/element.js';
import type { AceTabPane } from './tab-pane.js';

/** The set as its parts see it: the panes and the settings, which `AceTabSet` describes. */
export interface TabSetHost extends AceElement {
  readonly panes: AceTabPane[];
  readonly selected: string;
  readonly selectedIndex: number;
  readonly label: string;
  readonly orientation: 'top' | 'bottom' | 'left' | 'right';
  readonly activation: 'auto' | 'manual';
  readonly cancelOnInvalid: boolean;
  readonly immediate: boolean;
  readonly name: string;
  readonly form: string;
  readonly disabled: boolean;
}
