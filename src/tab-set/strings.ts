import type { Phrase } from '../core/strings.js';

export const defaults = {
  loading: 'Loading…',
  loadFailed: 'This tab could not be loaded: {reason}.',
  retry: 'Retry',
  changeFailed: 'The tab could not be changed: {reason}.',
  close: 'Close {label}',
  scrollBack: 'Earlier tabs',
  scrollForward: 'Later tabs',
};

/** The tab set's built-in strings. */
export type TabSetStrings = Record<keyof typeof defaults, Phrase>;

declare module '../core/strings.js' {
  interface Translation {
    tabSet?: Partial<TabSetStrings>;
  }
}
