'use client';
import type { ReactElement } from 'react';
import type { TabPaneEvents, TabPaneProperties, TabSetEvents, TabSetProperties } from '../jsx/elements.js';
import { AceTabPane as TabPane, AceTabSet as TabSet } from '../tab-set/index.js';
import { adaptContent } from './adapters.js';
import type { ReactContent } from './portal.js';
import { wrap, type ElementProps } from './wrap.js';

interface PaneContent {
  /** Makes the content once the pane is selected, at once or through a promise. */
  loader?: ((signal: AbortSignal) => ReactContent | PromiseLike<ReactContent>) | undefined;
}

export type AceTabSetProps = ElementProps<TabSet, TabSetProperties, TabSetEvents>;
export type AceTabPaneProps = ElementProps<TabPane, Omit<TabPaneProperties, 'loader'> & PaneContent, TabPaneEvents>;

/** `<ace-tab-set>`. */
export const AceTabSet = wrap<(props: AceTabSetProps) => ReactElement, TabSetEvents>({
  tagName: 'ace-tab-set',
  elementClass: TabSet,
  events: {
    onAceBeforeTabChange: 'ace-before-tab-change',
    onAceTabChange: 'ace-tab-change',
    onAceTabLoad: 'ace-tab-load',
    onAceBeforeTabClose: 'ace-before-tab-close',
    onAceTabClose: 'ace-tab-close',
    onAceContent: 'ace-content',
    onAceError: 'ace-error',
  },
});

/** `<ace-tab-pane>`. */
export const AceTabPane = wrap<(props: AceTabPaneProps) => ReactElement, TabPaneEvents>({
  tagName: 'ace-tab-pane',
  elementClass: TabPane,
  adapter: adaptContent,
  live: 'loader',
  events: { onAceTabLoad: 'ace-tab-load', onAceContent: 'ace-content', onAceError: 'ace-error' },
});
