import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataStore } from '@tus/server';

const HOUR = 60 * 60_000;

/** The default store: a hidden folder of the root. */
export async function openFileStore(root: string, expiresAfter = 24 * HOUR): Promise<DataStore> {
  const { FileStore } = await import('@tus/file-store').catch((cause) => {
    throw new Error('Resumable uploads need a store. Install @tus/file-store, or give the store option.', { cause });
  });
  const directory = join(root, '.tus');
  // The store would make it too, but it throws where nobody can catch.
  await mkdir(directory, { recursive: true });
  return new FileStore({ directory, expirationPeriodInMilliseconds: expiresAfter });
}

/** Has the store delete its expired uploads, now and from time to time, without keeping the process alive. */
export function keepExpiring(store: DataStore, onError: (error: unknown) => void): void {
  const period = store.hasExtension('expiration') ? store.getExpiration() : 0;
  if (!period) return;
  const run = async () => {
    await store.deleteExpired().catch((error) => {
      // An upload, or the whole folder, went while the store was looking.
      if (error?.status_code !== 404 && error?.code !== 'ENOENT') onError(error);
    });
    setTimeout(run, Math.min(period, HOUR)).unref();
  };
  void run();
}
