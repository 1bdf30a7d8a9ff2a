import type { AceElement } from './element.js';
import { reasonOf } from './errors.js';

/** What `Element.animate` takes. */
export type Keyframes = Keyframe[] | PropertyIndexedKeyframes;

/**
 * Plays keyframes on an element, unless there are none or the user asks for less motion. `host` reports keyframes or
 * a length that the browser refuses.
 */
export function playEffect(
  host: AceElement,
  element: Element,
  keyframes: Keyframes | undefined,
  duration: number,
  direction?: PlaybackDirection,
): Animation | undefined {
  if (!keyframes || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  try {
    return element.animate(keyframes, { duration, direction, easing: 'ease-out' });
  } catch (cause) {
    host.failOnce(`the effect cannot play: ${reasonOf(cause)}. Check its keyframes and its length.`, cause);
  }
}
