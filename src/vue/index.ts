// Types for the tags in Vue's templates. It has no code, and registers no element.
import type { HTMLAttributes, PublicProps } from 'vue';
import type * as Ace from '../index.js';
import type * as Of from '../jsx/elements.js';

type Props<E, Properties, Events> = Omit<HTMLAttributes, keyof Properties> &
  PublicProps &
  Of.Listeners<E, Events> & { [K in keyof Properties]?: Of.OrText<Properties[K]> } & {
    slot?: string;
    deferHydration?: '';
  };

/** Vue's tools check a tag as they would a component of this shape. */
type Tag<E, Properties, Events> = new () => E & { $props: Props<E, Properties, Events> };

declare module 'vue' {
  interface GlobalComponents {
    'ace-data-table': Tag<Ace.AceDataTable, Of.DataTableProperties<object>, Of.DataTableEvents<object>>;
    'ace-column': Tag<Ace.AceColumn, Of.ColumnProperties<object>, Of.CommonEvents>;
    'ace-row': Tag<Ace.AceRow, Of.RowProperties<object>, Of.CommonEvents>;
    'ace-tooltip': Tag<Ace.AceTooltip, Of.TooltipProperties, Of.TooltipEvents<unknown>>;
    'ace-file-entry': Tag<Ace.AceFileEntry, Of.FileEntryProperties, Of.FileEntryEvents>;
    'ace-tab-set': Tag<Ace.AceTabSet, Of.TabSetProperties, Of.TabSetEvents>;
    'ace-tab-pane': Tag<Ace.AceTabPane, Of.TabPaneProperties, Of.TabPaneEvents>;
  }
}
