import { constants, copyFile, mkdir } from 'node:fs/promises';
import { Upload, type DataStore } from '@tus/server';
import type { UploadResults } from '../../upload/results.js';
import { Attempt, type IncomingFile } from '../upload/attempt.js';
import { runHooks } from '../upload/hooks.js';
import { report } from '../http/mount.js';
import type { DiskStorage } from '../upload/disk/storage.js';
import { discard, duplicate, temporaryPath } from '../upload/disk/temporary.js';
import type { Session } from '../upload/session.js';
import type { ResumableOptions } from './options.js';
import { fieldsOf, identityOf, OWNER, RESULTS } from './metadata.js';
import { NameClaims } from './name-claims.js';
import { findUpload } from './store.js';

/** The reply for an upload that has all its bytes. */
export interface Outcome {
  status: 200 | 422 | 500;
  results: UploadResults;
}

const outcomeOf = (results: UploadResults): Outcome => ({ status: results.valid ? 200 : 422, results });

/**
 * Hands complete uploads over to the app, once each. It leaves a receipt with the results, for a client that missed
 * the last reply. A receipt is an unfinished upload in the same store, so every server sees it and it expires.
 */
export class HandOver {
  #store: DataStore;
  #storage: DiskStorage;
  #options: ResumableOptions;
  #claims: NameClaims;
  #running = new Map<string, Promise<Outcome>>();

  constructor(store: DataStore, storage: DiskStorage, options: ResumableOptions) {
    this.#store = store;
    this.#storage = storage;
    this.#options = options;
    this.#claims = new NameClaims(store, options.locker);
  }

  /** The upload with this id, or else its receipt, unless that has expired. */
  async find(id: string): Promise<Upload | undefined> {
    const upload = (await findUpload(this.#store, id)) ?? (await findUpload(this.#store, `done-${id}`));
    // A finished file may outlive its receipt in the store, and must not then be handed over again.
    const age = Date.now() - Date.parse(upload?.creation_date ?? '');
    return age > (this.#store.getExpiration() || Infinity) ? undefined : upload;
  }

  /** `upload` is complete, or a receipt. */
  finish(id: string, upload: Upload, session: Session): Promise<Outcome> {
    const running = this.#running.get(id) ?? this.#locked(id, upload, session).finally(() => this.#running.delete(id));
    this.#running.set(id, running);
    return running;
  }

  async #locked(id: string, upload: Upload, session: Session): Promise<Outcome> {
    const lock = this.#options.locker?.newLock(`done-${id}`);
    await lock?.lock(new AbortController().signal, () => {});
    try {
      const receipt = (await findUpload(this.#store, `done-${id}`))?.metadata?.[RESULTS];
      return receipt ? outcomeOf(JSON.parse(receipt)) : await this.#handOver(upload, session);
    } finally {
      await lock?.unlock();
    }
  }

  async #handOver(upload: Upload, session: Session): Promise<Outcome> {
    const attempt = new Attempt();
    const incoming = attempt.add(identityOf(upload));
    incoming.isWhole = true;
    const isOnDisk = upload.storage?.type === 'file';
    let json;
    try {
      if (isOnDisk) await this.#storeOnDisk(upload, incoming);
      else incoming.stored(upload.id, { keep: async () => {}, undo: async () => {} });
      json = await runHooks(
        attempt,
        fieldsOf(upload),
        session.callerForHooks(upload.metadata?.[OWNER] ?? undefined),
        this.#options,
      );
    } catch (error) {
      // The store still has the bytes, so a retry has nothing to send.
      report(this.#options, error);
      incoming.refuse({ status: 'failed' });
      return { status: 500, results: attempt.toJSON() };
    }
    const onError = (error: unknown) => report(this.#options, error);
    const metadata = { ...upload.metadata, [RESULTS]: json };
    await this.#store.create(new Upload({ id: `done-${upload.id}`, size: 1, offset: 0, metadata })).catch(onError);
    if (isOnDisk || !incoming.file.saved) await this.#store.remove(upload.id).catch(onError);
    return outcomeOf(JSON.parse(json));
  }

  async #storeOnDisk(upload: Upload, incoming: IncomingFile): Promise<void> {
    const temporary = temporaryPath(this.#storage.root, 'part');
    const folder = upload.metadata?.[OWNER] ?? '';
    try {
      await mkdir(this.#storage.root, { recursive: true });
      // A hook may change its file and then fail, and the retry needs the bytes that were sent. So it gets no hard link.
      if (this.#options.onUpload) await copyFile(upload.storage!.path, temporary, constants.COPYFILE_FICLONE);
      else await duplicate(upload.storage!.path, temporary);
      const claim = (name: string) => this.#claims.claim(upload, name);
      incoming.stored(...(await this.#storage.store(temporary, folder, incoming.file.name, claim, upload.id)));
    } finally {
      await discard(temporary);
    }
  }
}
