import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataStore, Upload } from '@tus/server';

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

/** The upload with this id, if the store has one. */
export function findUpload(store: DataStore, id: string): Promise<Upload | undefined> {
  return store.getUpload(id).catch((error) => {
    if (error?.status_code === 404 || error?.status_code === 410) return undefined;
    throw error;
  });
}
