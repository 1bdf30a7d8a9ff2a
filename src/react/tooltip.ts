'use client';
import type { ReactElement } from 'react';
import type { TooltipEvents, TooltipProperties } from '../jsx/elements.js';
import { AceTooltip as Tooltip, type TooltipContext } from '../tooltip/index.js';
import { adaptContent } from './adapters.js';
import type { ReactContent } from './portal.js';
import { wrap, type ElementProps } from './wrap.js';

interface TooltipContent<Row> {
  /** Makes the content, at once or through a promise. Content that comes out empty shows nothing. */
  renderer?: ((row: Row, context: TooltipContext) => ReactContent | PromiseLike<ReactContent>) | undefined;
}

export type AceTooltipProps<Row = DOMStringMap> = ElementProps<
  Tooltip,
  Omit<TooltipProperties, 'renderer'> & TooltipContent<Row>,
  TooltipEvents<Row>
>;

/** `<ace-tooltip>`. On a table, name its row type as in `<AceTooltip<Person> />`, or on the renderer's parameter. */
export const AceTooltip = wrap<
  <Row = DOMStringMap>(props: AceTooltipProps<Row>) => ReactElement,
  TooltipEvents<unknown>
>({
  tagName: 'ace-tooltip',
  elementClass: Tooltip,
  adapter: adaptContent,
  live: 'renderer',
  events: {
    onAceBeforeTooltipShow: 'ace-before-tooltip-show',
    onAceTooltipShow: 'ace-tooltip-show',
    onAceTooltipHide: 'ace-tooltip-hide',
    onAceContent: 'ace-content',
    onAceError: 'ace-error',
  },
});
