import type { DataStore, Locker } from '@tus/server';
import { checkOptions, STORAGE_OPTIONS } from '../upload/check-options.js';
import type { StorageOptions } from '../upload/options.js';
import { isFileStore } from './store.js';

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
  checkOptions('createResumableHandler', options, [...STORAGE_OPTIONS, 'store', 'locker', 'expiresAfter']);
  const { store } = options;
  if (store && !isFileStore(store)) {
    if (options.s3)
      throw new TypeError('Finished files stay in this store, so s3 does not apply. Give only one of them.');
    if (options.checkContent && !('read' in store))
      throw new TypeError('checkContent needs a store with a read method.');
  }
  if (options.expiresAfter === undefined) return;
  if (options.store) throw new TypeError('expiresAfter is for the default store. Set the expiry on your own store.');
  if (!(options.expiresAfter > 0)) throw new TypeError('expiresAfter must be a positive number of milliseconds.');
}
