import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { DataStore, ERRORS, Upload, type KvStore } from '@tus/server';
import { Objects, unlessAbsent } from '../upload/bucket/objects.js';
import type { Placement } from '../upload/placement.js';
import type { Description } from '../upload/storage.js';
import { OWNER } from './metadata.js';
import { S3SavedFiles } from './s3-saved-files.js';

/** The members of @tus/s3-store that it offers to subclasses. */
interface S3Store extends DataStore {
  client: object;
  bucket: string;
  cache: KvStore<unknown>;
  infoKey(id: string): string;
  partKey(id: string, isIncomplete: boolean): string;
  read(id: string): Promise<Readable>;
  uploadPart(metadata: unknown, bytes: Readable | Buffer, number: number): Promise<string>;
  uploadIncompletePart(id: string, bytes: Readable | Buffer): Promise<string>;
}

export const isS3Store = (store: DataStore): store is S3Store =>
  'client' in store && 'bucket' in store && 'infoKey' in store;

/** Holds an empty object for each thing of ours that expires. The sweep looks at nothing else. */
const EXPIRING = '.ace-expiring/';
/** Holds the receipts, which as the store's own uploads would each leave a multipart upload open. */
const RECEIPTS = '.ace-receipts/';

const isReceipt = (id: string) => id.startsWith('done-');

/**
 * The store, sending the parts of one request strictly in order and none after a failure. It takes their total size for
 * the offset, so a part that overtook one that was then lost would put the rest of the file in the wrong place.
 */
function withPartsInOrder(store: S3Store): S3Store {
  let last: Promise<string> = Promise.resolve('');
  function inTurn(bytes: Readable | Buffer, send: () => Promise<string>): Promise<string> {
    return (last = last.then(send).catch((error) => {
      if (bytes instanceof Readable) bytes.destroy();
      throw error;
    }));
  }
  const ordered: S3Store = Object.create(store);
  ordered.uploadPart = (metadata, bytes, number) => inTurn(bytes, () => store.uploadPart(metadata, bytes, number));
  ordered.uploadIncompletePart = (id, bytes) => inTurn(bytes, () => store.uploadIncompletePart(id, bytes));
  return ordered;
}

/**
 * Wraps an `S3Store` so that it is safe to share, among servers and with other applications. It calls an upload
 * complete only when the object is there, removes all of an upload, and expires only what this handler began.
 */
export class CheckedS3Store extends DataStore {
  readonly savedFiles: S3SavedFiles;
  #store: S3Store;
  #objects: Objects;

  constructor(store: S3Store) {
    super();
    this.extensions = store.extensions;
    this.#store = store;
    this.#objects = new Objects(store.client, store.bucket);
    this.savedFiles = new S3SavedFiles(this.#objects, async (id) => {
      await this.remove(id);
      // It would go on telling the upload's client that the file is saved.
      await this.remove(`done-${id}`);
    });
  }

  override getExpiration(): number {
    return this.#store.getExpiration();
  }

  override async create(upload: Upload): Promise<Upload> {
    const period = this.getExpiration();
    if (period) {
      // The time is its own, since another handler on this bucket may have a shorter period.
      const Metadata = { expires: `${Date.now() + period}`, owner: upload.metadata?.[OWNER] || '/' };
      await this.#objects.put(EXPIRING + upload.id, '', { Metadata });
    }
    if (!isReceipt(upload.id)) return this.#store.create(upload);
    await this.#objects.put(RECEIPTS + upload.id, JSON.stringify(upload));
    return upload;
  }

  override async write(bytes: Readable, id: string, offset: number): Promise<number> {
    const reached = await withPartsInOrder(this.#store).write(bytes, id, offset).catch(unlessAbsent);
    if (reached !== undefined && (await this.#objects.head(this.#store.infoKey(id)))) return reached;
    // Another server has cancelled it meanwhile, or else has completed it.
    if (!(await this.#objects.head(this.#store.infoKey(id)))) await this.remove(id);
    throw ERRORS.FILE_NOT_FOUND;
  }

  override async getUpload(id: string): Promise<Upload> {
    const receipt = isReceipt(id) && (await this.#objects.get(RECEIPTS + id));
    if (receipt) return new Upload((await json(receipt)) as Upload);
    // The store trusts its cache, which knows nothing of other servers, and takes any failure for a missing upload.
    if (!(await this.#objects.head(this.#store.infoKey(id)))) throw ERRORS.FILE_NOT_FOUND;
    const upload = await this.#store.getUpload(id);
    if (upload.offset !== upload.size || (await this.#isStored(upload))) return upload;
    // The file is empty, or its server died after the last part. Writing nothing completes it, unless it was aborted.
    await this.#store.write(Readable.from([]), id, upload.offset).catch(unlessAbsent);
    if (await this.#isStored(upload)) return upload;
    throw ERRORS.FILE_NOT_FOUND;
  }

  read(id: string): Promise<Readable> {
    return this.#store.read(id);
  }

  /** Gives a complete upload to its session, after which it no longer expires. Throws if it cannot be read back. */
  async save(upload: Upload, description: Description): Promise<Placement> {
    const { id, size } = upload;
    const folder = upload.metadata?.[OWNER] ?? '';
    if (!(await this.#isStored(upload))) throw new Error(`The bucket has no object of ${size} bytes at the key ${id}.`);
    await this.savedFiles.add(folder, id, description);
    return {
      key: id,
      // If this fails, the sweep finds that the file is saved, and does the same.
      keep: () => this.#objects.delete(EXPIRING + id).catch(() => {}),
      undo: () => this.savedFiles.forget(folder, id),
    };
  }

  override async remove(id: string): Promise<void> {
    const objects = this.#objects;
    if (isReceipt(id)) {
      await objects.delete(RECEIPTS + id);
    } else {
      // The description goes first: from then on, no server can continue the upload.
      await objects.delete(this.#store.infoKey(id));
      await this.#store.cache.delete(id);
      for (const uploadId of await objects.multipartsOf(id)) await objects.abortMultipart(id, uploadId);
      await Promise.all([id, this.#store.partKey(id, true)].map((key) => objects.delete(key)));
    }
    await objects.delete(EXPIRING + id);
  }

  override async deleteExpired(): Promise<number> {
    let count = 0;
    for (const id of await this.#objects.namesUnder(EXPIRING)) {
      const { expires, owner = '/' } = (await this.#objects.head(EXPIRING + id))?.Metadata ?? {};
      if (!(Number(expires) < Date.now())) continue;
      if (await this.savedFiles.describe(owner.replace('/', ''), id)) await this.#objects.delete(EXPIRING + id);
      else await this.remove(id);
      count++;
    }
    return count;
  }

  async #isStored({ id, size }: Upload): Promise<boolean> {
    return (await this.#objects.head(id))?.ContentLength === size;
  }
}
