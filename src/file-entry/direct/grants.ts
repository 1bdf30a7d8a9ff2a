// The grants of unfinished uploads, kept so that picking the same file after a reload continues it.
import type { Grant } from '../../upload/direct-protocol.js';
import { factsOf, type Item } from '../list/item.js';
import { parseJson, type Job } from '../send/transport.js';

const PREFIX = 'ace-direct-upload:';
/** In milliseconds. A bucket's lifecycle rule will have removed the upload by then. */
const MAX_AGE = 30 * 24 * 60 * 60_000;

/** Stands in for `localStorage` where that is forbidden or full, so that Retry still continues. */
const inMemory = new Map<string, Grant>();

/** What a file is known by. */
export function fingerprintOf({ url, field }: Job, item: Item): string {
  const address = new URL(url, document.baseURI).href;
  return PREFIX + JSON.stringify({ address, field, ...factsOf(item), date: item.file.lastModified });
}

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    // The upload goes on, and only cannot be continued after a reload.
    return undefined;
  }
}

function removeOld(storage: Storage): void {
  for (const key of Object.keys(storage).filter((key) => key.startsWith(PREFIX))) {
    const since = Number(parseJson(storage[key])?.since) || 0;
    if (Date.now() - since > MAX_AGE) storage.removeItem(key);
  }
}

export function rememberGrant(fingerprint: string, grant: Grant): void {
  inMemory.set(fingerprint, grant);
  withStorage((storage) => {
    removeOld(storage);
    storage.setItem(fingerprint, JSON.stringify({ ...grant, since: Date.now() }));
  });
}

export function recallGrant(fingerprint: string): Grant | undefined {
  const { ticket, partSize } = withStorage((storage) => parseJson(storage.getItem(fingerprint) ?? '')) ?? {};
  const isWhole = typeof ticket === 'string' && typeof partSize === 'number' && partSize > 0;
  return isWhole ? { ticket, partSize } : inMemory.get(fingerprint);
}

export function forgetGrant(fingerprint: string): void {
  inMemory.delete(fingerprint);
  withStorage((storage) => storage.removeItem(fingerprint));
}
