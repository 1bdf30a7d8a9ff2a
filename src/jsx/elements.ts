// What a template may give each element, and hear from it. Types only, shared by the JSX, Vue and React entries.
import type { AceElement } from '../core/element.js';
import type * as Ace from '../index.js';

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsWritable<E, K extends keyof E> = IsSame<Pick<E, K>, { -readonly [P in keyof Pick<E, K>]: E[P] }>;

/** The names of an element's own properties that can be set: no methods, and nothing read-only. */
export type Settable<E> = {
  [K in keyof E]-?: K extends keyof AceElement | symbol
    ? never
    : E[K] extends (...args: never[]) => unknown
      ? never
      : IsWritable<E, K> extends true
        ? K
        : never;
}[keyof E];

/** `form` gives an element, and takes an id. */
type Own<E, Names extends keyof E> = { [K in Names]?: (K extends 'form' ? string : E[K]) | undefined };

export type DataTableProperties<Row extends object> = Own<Ace.AceDataTable<Row>, Settable<Ace.AceDataTable>>;
export type ColumnProperties<Row extends object> = Own<Ace.AceColumn<Row>, Settable<Ace.AceColumn>>;
export type RowProperties<Row extends object> = Own<Ace.AceRow<Row>, Settable<Ace.AceRow>>;
export type TooltipProperties = Own<Ace.AceTooltip, Settable<Ace.AceTooltip>>;
export type FileEntryProperties = Own<Ace.AceFileEntry, Settable<Ace.AceFileEntry>>;
export type TabSetProperties = Own<Ace.AceTabSet, Settable<Ace.AceTabSet>>;
export type TabPaneProperties = Own<Ace.AceTabPane, Settable<Ace.AceTabPane>>;

/** Each event's detail, by its name. */
export interface CommonEvents {
  'ace-error': Ace.AceErrorDetail;
}

export interface ContentEvents extends CommonEvents {
  'ace-content': Ace.ContentDetail;
}

export interface DataTableEvents<Row> extends ContentEvents {
  'ace-sort': Ace.SortDetail;
  'ace-filter': Ace.FilterDetail;
  'ace-view-change': Ace.ViewChangeDetail;
  'ace-group': Ace.GroupDetail;
  'ace-pivot': Ace.PivotDetail;
  'ace-range-change': Ace.RangeChangeDetail;
  'ace-page': Ace.PageDetail;
  'ace-selection-change': Ace.SelectionChangeDetail<Row>;
  'ace-selection-drop': Ace.SelectionDropDetail<Row>;
  'ace-column-change': Ace.ColumnChangeDetail;
  'ace-expand': Ace.ExpandDetail<Row>;
  'ace-before-edit': Ace.EditDetail<Row>;
  'ace-edit': Ace.WrittenEditDetail<Row>;
  'ace-before-add': Ace.RowsDetail<Row>;
  'ace-add': Ace.RowsDetail<Row>;
  'ace-before-remove': Ace.RowsDetail<Row>;
  'ace-remove': Ace.RowsDetail<Row>;
}

export interface TooltipEvents<Row> extends ContentEvents {
  'ace-before-tooltip-show': Ace.TooltipDetail<Row>;
  'ace-tooltip-show': Ace.TooltipDetail<Row>;
  'ace-tooltip-hide': Ace.TooltipDetail<Row>;
}

export interface FileEntryEvents extends CommonEvents {
  'ace-files-change': Ace.FilesDetail;
  'ace-before-file-remove': Ace.FileRemoveDetail;
  'ace-file-remove': Ace.FileRemoveDetail;
  'ace-before-upload': Ace.FilesDetail;
  'ace-upload-progress': Ace.UploadProgressDetail;
  'ace-upload-complete': Ace.UploadCompleteDetail;
}

export interface TabPaneEvents extends ContentEvents {
  'ace-tab-load': Ace.TabDetail;
}

export interface TabSetEvents extends TabPaneEvents {
  'ace-before-tab-change': Ace.BeforeTabChangeDetail;
  'ace-tab-change': Ace.TabChangeDetail;
  'ace-before-tab-close': Ace.TabDetail;
  'ace-tab-close': Ace.TabDetail;
}

/** Each tag's class, properties and events. */
export interface Elements {
  'ace-data-table': [Ace.AceDataTable, DataTableProperties<object>, DataTableEvents<object>];
  'ace-column': [Ace.AceColumn, ColumnProperties<object>, CommonEvents];
  'ace-row': [Ace.AceRow, RowProperties<object>, CommonEvents];
  'ace-tooltip': [Ace.AceTooltip, TooltipProperties, TooltipEvents<unknown>];
  'ace-file-entry': [Ace.AceFileEntry, FileEntryProperties, FileEntryEvents];
  'ace-tab-set': [Ace.AceTabSet, TabSetProperties, TabSetEvents];
  'ace-tab-pane': [Ace.AceTabPane, TabPaneProperties, TabPaneEvents];
}

/** A listener on element `E`. Declared as a method, so that it may name a narrower row type. */
export type Listener<E, Detail> = { hear(event: CustomEvent<Detail> & { currentTarget: E }): void }['hear'];

type Pascal<Name> = Name extends `${infer Head}-${infer Tail}`
  ? `${Capitalize<Head>}${Pascal<Tail>}`
  : Capitalize<Name & string>;

/** `ace-tab-change` is `onAceTabChange`. */
export type ListenerName<EventName> = `on${Pascal<EventName>}`;

export type Listeners<E, Events> = { [K in keyof Events as ListenerName<K>]?: Listener<E, Events[K]> | undefined };

/** A property's value, or the text that stands for it in markup: digits for a number, or JSON for an object. */
export type OrText<Value> =
  | Value
  | (Value extends number ? `${number}` : Value extends boolean ? '' : never)
  | (Value extends readonly unknown[] ? `[${string}` : never)
  | (Value extends Node | readonly unknown[] | ((...args: never[]) => unknown)
      ? never
      : Value extends object
        ? `{${string}`
        : never);
