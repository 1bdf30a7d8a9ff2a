import type { Readable } from 'node:stream';
import { attributesOf, storedFileOf } from '../upload/bucket/attributes.js';
import type { Objects } from '../upload/bucket/objects.js';
import { describeEach, type ByteRange, type Description, type FileSource, type StoredFile } from '../upload/storage.js';

const entryKey = (folder: string, id: string) => `.ace-names/${folder && `${folder}/`}${id}`;

/**
 * The finished files of an `S3Store`. Each stays at the key that the store gave it, so an empty object under its
 * session's folder says whose it is and what it was called.
 */
export class S3SavedFiles implements FileSource {
  #objects: Objects;
  #removeUpload: (id: string) => Promise<void>;

  constructor(objects: Objects, removeUpload: (id: string) => Promise<void>) {
    this.#objects = objects;
    this.#removeUpload = removeUpload;
  }

  add(folder: string, id: string, description: Description): Promise<void> {
    return this.#objects.put(entryKey(folder, id), '', attributesOf(description));
  }

  /** Takes the file from its session, and leaves its bytes. */
  forget(folder: string, id: string): Promise<void> {
    return this.#objects.delete(entryKey(folder, id));
  }

  async list(folder: string): Promise<StoredFile[]> {
    return describeEach(await this.#objects.namesUnder(entryKey(folder, '')), (id) => this.describe(folder, id));
  }

  async describe(folder: string, id: string): Promise<StoredFile | undefined> {
    const entry = await this.#objects.head(entryKey(folder, id));
    const object = entry && (await this.#objects.head(id));
    return object && storedFileOf(id, object, entry);
  }

  read(_folder: string, id: string, range?: ByteRange, version?: string): Promise<Readable | undefined> {
    return this.#objects.get(id, range, version);
  }

  async remove(folder: string, id: string): Promise<void> {
    await this.#removeUpload(id);
    await this.forget(folder, id);
  }
}
