import type { Phrase } from '../core/strings.js';
import { featureStrings } from './features/index.js';
import { gridStrings } from './grid/strings.js';

export const defaults = { ...gridStrings, ...featureStrings };

/** Every built-in string of the table. */
export type DataTableStrings = Record<keyof typeof defaults, Phrase>;

declare module '../core/strings.js' {
  interface Translation {
    dataTable?: Partial<DataTableStrings>;
  }
}
