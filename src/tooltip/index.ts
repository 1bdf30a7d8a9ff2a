import { define } from '../core/define.js';
import { AceTooltip } from './tooltip.js';

define('ace-tooltip', AceTooltip);

export * from '../core/public.js';
export type { TooltipEffect } from './effects.js';
export type { TooltipContext, TooltipDetail } from './events.js';
export type { TooltipRenderer } from './host.js';
export { AceTooltip };
