import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { Upload, type DataStore } from '@tus/server';
import type { UploadResults } from '../../upload/results.js';
import { report } from '../http/mount.js';
import { Attempt, type IncomingFile } from '../upload/attempt.js';
import { SAMPLE_SIZE } from '../upload/content-check.js';
import { runHooks } from '../upload/hooks.js';
import { destinationOf } from '../upload/open-storage.js';
import { peek } from '../upload/peek.js';
import type { QuotaRules, Verdict } from '../upload/quota-rules.js';
import type { Session } from '../upload/session.js';
import type { Storage } from '../upload/storage.js';
import { fieldsOf, identityOf, OWNER, RESULTS } from './metadata.js';
import { NameClaims } from './name-claims.js';
import type { ResumableOptions } from './options.js';
import { CheckedS3Store } from './s3-store.js';
import { findUpload } from './store.js';

/** The reply for an upload that has all its bytes. */
export interface Outcome {
  status: 200 | 422 | 500;
  results: UploadResults;
}

/** The tus project's stores can be read, though their base class does not say so. */
type ReadableStore = DataStore & { read(id: string): Readable | Promise<Readable> };

const outcomeOf = (results: UploadResults): Outcome => ({ status: results.valid ? 200 : 422, results });
const pathOf = ({ storage }: Upload) => (storage?.type === 'file' ? storage.path : undefined);

/**
 * Hands complete uploads over to the app, once each. It leaves a receipt with the results, for a client that missed
 * the last reply. A receipt is an unfinished upload in the same store, so every server sees it and it expires.
 */
export class HandOver {
  #store: DataStore;
  #storage: Storage;
  #rules: QuotaRules;
  #options: ResumableOptions;
  #claims: NameClaims;
  #running = new Map<string, Promise<Outcome>>();

  constructor(store: DataStore, storage: Storage, rules: QuotaRules, options: ResumableOptions) {
    this.#store = store;
    this.#storage = storage;
    this.#rules = rules;
    this.#options = options;
    this.#claims = new NameClaims(store, options.locker);
  }

  /** The receipt of the upload with this id, or else the upload, unless that has expired. */
  async find(id: string): Promise<Upload | undefined> {
    // In this order, since the receipt is written before the upload is removed.
    const unfinished = await findUpload(this.#store, id);
    const upload = (await findUpload(this.#store, `done-${id}`)) ?? unfinished;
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
      const receipt = upload.metadata?.[RESULTS] ?? (await findUpload(this.#store, `done-${id}`))?.metadata?.[RESULTS];
      return receipt ? outcomeOf(JSON.parse(receipt)) : await this.#handOver(upload, session);
    } finally {
      await lock?.unlock();
    }
  }

  async #handOver(upload: Upload, session: Session): Promise<Outcome> {
    const onError = (error: unknown) => report(this.#options, error);
    const attempt = new Attempt();
    const incoming = attempt.add(identityOf(upload));
    let json;
    try {
      const mismatch = this.#options.checkContent && (await this.#judgeContent(upload));
      if (mismatch) incoming.refuse(mismatch);
      else await this.#save(upload, incoming);
      const caller = session.callerForHooks(upload.metadata?.[OWNER] ?? undefined);
      json = await runHooks(attempt, fieldsOf(upload), caller, this.#options);
    } catch (error) {
      // The store still has the bytes, so a retry has nothing to send.
      onError(error);
      await attempt.undo().catch(onError);
      incoming.fail('failed');
      return { status: 500, results: attempt.toJSON() };
    }
    const metadata = { ...upload.metadata, [RESULTS]: json };
    await this.#store.create(new Upload({ id: `done-${upload.id}`, size: 1, offset: 0, metadata })).catch(onError);
    if (pathOf(upload) || !incoming.file.saved) await this.#store.remove(upload.id).catch(onError);
    return outcomeOf(JSON.parse(json));
  }

  async #judgeContent(upload: Upload): Promise<Verdict | undefined> {
    const path = pathOf(upload);
    const stream = path ? createReadStream(path) : await (this.#store as ReadableStore).read(upload.id);
    const { sample } = await peek(stream, SAMPLE_SIZE);
    stream.destroy();
    if (!sample) throw stream.errored;
    return this.#rules.judgeContent(identityOf(upload), sample);
  }

  /** A file on disk moves to the handler's storage. Any other stays in its store. */
  async #save(upload: Upload, incoming: IncomingFile): Promise<void> {
    incoming.isWhole = true;
    const path = pathOf(upload);
    if (path) return this.#move(path, upload, incoming);
    const nothing = async () => {};
    const placement = this.#store instanceof CheckedS3Store && (await this.#store.save(upload, incoming.file));
    incoming.stored(upload.id, placement || { keep: nothing, undo: nothing });
  }

  async #move(path: string, upload: Upload, incoming: IncomingFile): Promise<void> {
    const folder = upload.metadata?.[OWNER] ?? '';
    const claim = (name: string) => this.#claims.claim(upload, name);
    // Its name follows from the upload's id, so that handing it over again after a crash makes no second copy.
    const destination = await destinationOf(incoming.file, folder, this.#options, claim, upload.id);
    // A hook may change its file and then fail, and the retry needs the bytes that were sent.
    const draft = await this.#storage.draftFrom(path, destination, !this.#options.onUpload);
    try {
      incoming.stored(destination.id, await draft.commit());
    } catch (error) {
      await draft.discard();
      throw error;
    }
    await this.#storage.sync(folder);
  }
}
