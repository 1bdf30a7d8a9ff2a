import { createHash } from 'node:crypto';
import { MemoryLocker, Upload, type DataStore, type Locker } from '@tus/server';
import { attemptOf, OWNER } from './metadata.js';
import { findUpload } from './store.js';

/**
 * The names that the files of each attempt have taken. They arrive in separate requests, perhaps at separate servers,
 * so a claim is an unfinished upload in the store: every server sees it, and it expires.
 */
export class NameClaims {
  #store: DataStore;
  #locker: Locker;

  constructor(store: DataStore, locker: Locker = new MemoryLocker()) {
    this.#store = store;
    this.#locker = locker;
  }

  /** Takes a name for this upload, unless another file of its attempt has it. */
  async claim(upload: Upload, name: string): Promise<boolean> {
    const attempt = attemptOf(upload);
    if (!attempt) return true;
    const key = JSON.stringify([upload.metadata?.[OWNER], attempt.id, name]);
    const id = `name-${createHash('sha256').update(key).digest('hex').slice(0, 32)}`;
    const lock = this.#locker.newLock(id);
    await lock.lock(new AbortController().signal, () => {});
    try {
      const holder = (await findUpload(this.#store, id))?.metadata?.position;
      if (holder) return holder === attempt.position;
      await this.#store.create(new Upload({ id, size: 1, offset: 0, metadata: { position: attempt.position } }));
      return true;
    } finally {
      await lock.unlock();
    }
  }
}
