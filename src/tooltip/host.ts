import type { Placement } from '@floating-ui/dom';
import type { Rendered } from '../core/content.js';
import type { AceElement } from '../core/element.js';
import type { TooltipEffect } from './effects.js';
import type { TooltipContext } from './events.js';

/** Makes the content for a row. Null or an empty string shows nothing. */
export type TooltipRenderer<Row = unknown> = {
  // Declared as a method, so that a renderer may name its own row type.
  render(row: Row, context: TooltipContext): Rendered | PromiseLike<Rendered>;
}['render'];

/** The element as its parts see it: the settings, which `AceTooltip` describes. */
export interface TooltipHost extends AceElement {
  readonly for: string;
  readonly forElement: HTMLElement | undefined;
  readonly selector: string;
  readonly column: string;
  readonly global: boolean;
  readonly overflowOnly: boolean;
  readonly renderer: TooltipRenderer | undefined;
  readonly template: HTMLTemplateElement | undefined;
  readonly placement: Placement;
  readonly offset: number;
  readonly speechBubble: boolean;
  readonly trigger: string;
  readonly showDelay: number;
  readonly hideDelay: number;
  readonly showEffect: TooltipEffect;
  readonly hideEffect: TooltipEffect;
  readonly showEffectLength: number;
  readonly hideEffectLength: number;
}
