import { define } from '../core/define.js';
import { AceTabPane } from './tab-pane.js';
import { AceTabSet } from './tab-set.js';

// Panes first, so that a set that is already in the page finds them upgraded.
define('ace-tab-pane', AceTabPane);
define('ace-tab-set', AceTabSet);

export * from '../core/public.js';
export type { TabEffect } from './effects.js';
export type { BeforeTabChangeDetail, TabChangeDetail, TabDetail } from './events.js';
export type { TabSetStrings } from './strings.js';
export type { TabLoader } from './lazy.js';
export { AceTabPane, AceTabSet };
