import type { Keyframes } from '../core/effects.js';

/** Uncovers through a mask, because a clip path would also keep clicks from the part still covered. */
const uncover = (from: string, ...sizes: string[]): Keyframes =>
  [...sizes, '100% 100%'].map((size) => ({ mask: `linear-gradient(red,red) ${from}/${size} no-repeat` }));

export const effects = {
  none: undefined,
  blind: uncover('top', '100% 0%'),
  bounce: { translate: ['0 -32px', '0', '0 -14px', '0', '0 -5px', '0'] },
  clip: uncover('center', '100% 0%'),
  drop: { translate: ['0 -32px', '0'], opacity: [0, 1] },
  fade: { opacity: [0, 1] },
  fold: uncover('top', '0% 15%', '100% 15%'),
  highlight: { backgroundColor: ['#fc06', '#fc00'] },
  puff: { scale: ['1.3', '1'], opacity: [0, 1] },
  pulsate: { opacity: [0, 1, 0.3, 1] },
  scale: { scale: ['.3', '1'] },
  shake: { translate: ['0', '-14px', '14px', '-8px', '8px', '0'] },
  slide: { translate: ['var(--_start)', '0'] },
} satisfies Record<string, Keyframes | undefined>;

/** The name of a built-in effect. */
export type TabEffect = keyof typeof effects;
