import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataStore } from '@tus/server';
import { isFileStore, type FileStore } from './store.js';

const HOUR = 60 * 60_000;
/** The files that this handler makes in a file store. */
const OUR_FILE = /^((?:done-|name-)?[\da-f]{32})(?:\.json)?$/;

/** An upload, or the whole folder, went while we were looking. */
function isGone(error: unknown): boolean {
  const { code, status_code: status } = Object(error);
  return code === 'ENOENT' || status === 404;
}

async function expireFile({ directory, configstore }: FileStore, id: string, name: string, before: number) {
  // A crash or a full disk leaves bytes with no description, or one that cannot be read.
  const started = (await configstore.get(id))?.creation_date ?? (await stat(join(directory, name))).mtime;
  if (!(new Date(started).getTime() < before)) return;
  await rm(join(directory, id), { force: true });
  await configstore.delete(id);
}

/** Stands in for the store's `deleteExpired`, which ends the process when one of its deletions fails. */
async function expireFiles(store: FileStore, onError: (error: unknown) => void): Promise<void> {
  const before = Date.now() - store.getExpiration();
  const names = new Map<string, string>();
  for (const name of await readdir(store.directory)) {
    const id = OUR_FILE.exec(name)?.[1];
    if (id) names.set(id, name);
  }
  let failure: unknown;
  for (const [id, name] of names) {
    await expireFile(store, id, name, before).catch((error) => isGone(error) || (failure ??= error));
  }
  // Once, since on a read-only disk every upload fails alike.
  if (failure) onError(failure);
}

/** Deletes the store's expired uploads, now and from time to time, without keeping the process alive. */
export function keepExpiring(store: DataStore, onError: (error: unknown) => void): void {
  const period = store.hasExtension('expiration') ? store.getExpiration() : 0;
  if (!period) return;
  const run = async () => {
    try {
      await (isFileStore(store) ? expireFiles(store, onError) : store.deleteExpired());
    } catch (error) {
      if (!isGone(error)) onError(error);
    }
    setTimeout(run, Math.min(period, HOUR)).unref();
  };
  void run();
}
