// Types for the plain tags in React 19's JSX. It has no code, and registers no element.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type * as Ace from '../index.js';
import type * as Of from './elements.js';

type Kebab<Name> = Name extends `${infer Head}${infer Tail}`
  ? `${Head extends Lowercase<Head> ? Head : `-${Lowercase<Head>}`}${Kebab<Tail>}`
  : '';

/** React writes a name with a hyphen as an attribute, so that form takes no object or function. */
type Attributes<Properties> = {
  [K in keyof Properties as Exclude<Kebab<K>, K>]?: Exclude<Of.OrText<Properties[K]>, object>;
};

type Tag<E, Properties, Events> = Omit<DetailedHTMLProps<HTMLAttributes<E>, E>, keyof Properties> &
  Attributes<Properties> & { [K in keyof Properties]?: Of.OrText<Properties[K]> } & {
    [K in keyof Events & string as `on${K}`]?: Of.Listener<E, Events[K]> | undefined;
  };

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one.
  namespace JSX {
    interface IntrinsicElements {
      'ace-data-table': Tag<Ace.AceDataTable, Of.DataTableProperties<object>, Of.DataTableEvents<object>>;
      'ace-column': Tag<Ace.AceColumn, Of.ColumnProperties<object>, Of.CommonEvents>;
      'ace-row': Tag<Ace.AceRow, Of.RowProperties<object>, Of.CommonEvents>;
      'ace-tooltip': Tag<Ace.AceTooltip, Of.TooltipProperties, Of.TooltipEvents<unknown>>;
      'ace-file-entry': Tag<Ace.AceFileEntry, Of.FileEntryProperties, Of.FileEntryEvents>;
      'ace-tab-set': Tag<Ace.AceTabSet, Of.TabSetProperties, Of.TabSetEvents>;
      'ace-tab-pane': Tag<Ace.AceTabPane, Of.TabPaneProperties, Of.TabPaneEvents>;
    }
  }
}
