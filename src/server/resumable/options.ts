import type { DataStore, Locker } from '@tus/server';
import type { StorageOptions } from '../upload/options.js';

export interface ResumableOptions extends Omit<StorageOptions, 'required'> {
  /** Any tus store, such as `S3Store`. By default unfinished uploads lie in `.tus` under the root. */
  store?: DataStore;
  /** A tus locker that several servers share. By default locks hold within one process. */
  locker?: Locker;
  /** Milliseconds from its start until an unfinished upload is deleted; a day by default. A `store` has its own. */
  expiresAfter?: number;
}

/** Throws for an option that does not apply, or cannot be read. */
export function assertOptions(options: ResumableOptions): void {
  for (const name of ['callback', 'validate', 'onSubmit']) {
    if (name in options) throw new TypeError(`${name} does not apply to resumable uploads. Use onUpload.`);
  }
  if (options.expiresAfter === undefined) return;
  if (options.store) throw new TypeError('expiresAfter is for the default store. Set the expiry on your own store.');
  if (!(options.expiresAfter > 0)) throw new TypeError('expiresAfter must be a positive number of milliseconds.');
}
