import { join } from 'node:path';
import type { DataStore, KvStore, Upload } from '@tus/server';
import { makeFolder } from '../upload/disk/files.js';
import type { FileSource, Storage } from '../upload/storage.js';
import { CheckedS3Store } from './s3-store.js';

const HOUR = 60 * 60_000;

/** The public members of @tus/file-store that expiry needs. */
export interface FileStore extends DataStore {
  directory: string;
  configstore: KvStore<Upload>;
}

export const isFileStore = (store: DataStore): store is FileStore => 'directory' in store && 'configstore' in store;

/** The default store: a hidden folder of the root. */
export async function openFileStore(root: string, { expiresAfter = 24 * HOUR, durable = true }): Promise<DataStore> {
  const { FileStore } = await import('@tus/file-store').catch((cause) => {
    throw new Error('Resumable uploads need a store. Install @tus/file-store, or give the store option.', { cause });
  });
  const directory = join(root, '.tus');
  // The store would make it too, but it throws where nobody can catch.
  await makeFolder(directory, durable);
  return new FileStore({ directory, expirationPeriodInMilliseconds: expiresAfter });
}

/** Where the finished files of a store are found. Those of the default store have moved to the handler's storage. */
export function savedFilesOf(store: DataStore | undefined, storage: Storage): FileSource {
  if (!store || isFileStore(store)) return storage;
  if (store instanceof CheckedS3Store) return store.savedFiles;
  const refuse = () => Promise.reject(new Error('list, remove and download need a file store or an S3Store.'));
  return { list: refuse, describe: refuse, read: refuse, remove: refuse };
}

/** The upload with this id, if the store has one. */
export function findUpload(store: DataStore, id: string): Promise<Upload | undefined> {
  return store.getUpload(id).catch((error) => {
    if (error?.status_code === 404 || error?.status_code === 410) return undefined;
    throw error;
  });
}
