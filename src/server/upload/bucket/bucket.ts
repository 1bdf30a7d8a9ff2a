import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { isStoredName } from '../names.js';
import type { S3Options } from '../options.js';
import { place, type Backup, type Slot } from '../placement.js';
import {
  describeEach,
  type ByteRange,
  type Destination,
  type Draft,
  type Storage,
  type StoredFile,
} from '../storage.js';
import { attributesOf, storedFileOf } from './attributes.js';
import { Objects, type Part } from './objects.js';
import { PartWriter } from './part-writer.js';

/** Metadata that tells one upload to a key from the next. Unlike an ETag, it survives a copy. */
const UPLOAD = 'ace-upload';
/** Holds a replaced object until the hooks have accepted the new one. No stored name starts with a dot. */
const REPLACED = '.ace-replaced';

/** Keeps files in an S3 bucket. A draft is an open multipart upload, which nobody can read until it is completed. */
export class Bucket implements Storage {
  #objects: Objects;
  #prefix: string;
  #onError: (error: unknown) => void;

  /** `onError` hears of what could not be cleared away. Throws if the options cannot be read. */
  constructor({ client, bucket, prefix = '' }: S3Options, onError: (error: unknown) => void = console.error) {
    if (typeof client?.send !== 'function') throw new TypeError('s3.client must be an S3Client of @aws-sdk/client-s3.');
    if (!bucket || typeof bucket !== 'string') throw new TypeError('s3.bucket must be the name of a bucket.');
    if (typeof prefix !== 'string') throw new TypeError("s3.prefix must be text, such as 'uploads/'.");
    this.#objects = new Objects(client, bucket);
    this.#prefix = prefix && !prefix.endsWith('/') ? `${prefix}/` : prefix;
    this.#onError = onError;
  }

  keyOf(folder: string, id: string): string {
    return this.#prefix + (folder ? `${folder}/${id}` : id);
  }

  pathOf(): undefined {
    return undefined;
  }

  async draft({ folder, id, description, mayReplace }: Destination): Promise<Draft> {
    const objects = this.#objects;
    const key = this.keyOf(folder, id);
    const mark = randomUUID();
    const { ContentType, Metadata } = attributesOf(description);
    const uploadId = await objects.beginMultipart(key, { ContentType, Metadata: { ...Metadata, [UPLOAD]: mark } });
    const writer = new PartWriter((number, bytes) => objects.putPart(key, uploadId, number, bytes));
    let parts: Part[] = [];
    const slot: Slot = {
      address: `s3://${objects.bucket}/${key}`,
      backUp: () => this.#backUp(key),
      fill: () => objects.completeMultipart(key, uploadId, parts),
      async occupant() {
        const object = await objects.head(key);
        if (!object) return 'none';
        return object.Metadata?.[UPLOAD] === mark ? 'ours' : 'another';
      },
      clear: () => objects.delete(key),
    };
    return {
      write: (chunk) => writer.write(chunk),
      close: async () => void (parts = await writer.finish()),
      commit: async () => ({ ...(await place(slot, mayReplace)), key }),
      discard: async () => {
        await writer.close();
        await objects.abortMultipart(key, uploadId).catch(this.#onError);
      },
    };
  }

  async draftFrom(path: string, destination: Destination): Promise<Draft> {
    const draft = await this.draft(destination);
    try {
      for await (const chunk of createReadStream(path)) await draft.write(chunk);
      await draft.close();
      return draft;
    } catch (error) {
      await draft.discard();
      throw error;
    }
  }

  /** S3 has stored an object for good by the time that it answers. */
  async sync(): Promise<void> {}

  async list(folder: string): Promise<StoredFile[]> {
    const names = await this.#objects.namesUnder(this.keyOf(folder, ''));
    return describeEach(names.filter(isStoredName), (id) => this.describe(folder, id));
  }

  async describe(folder: string, id: string): Promise<StoredFile | undefined> {
    const object = await this.#objects.head(this.keyOf(folder, id));
    return object && storedFileOf(id, object);
  }

  read(folder: string, id: string, range?: ByteRange, version?: string): Promise<Readable | undefined> {
    return this.#objects.get(this.keyOf(folder, id), range, version);
  }

  remove(folder: string, id: string): Promise<void> {
    return this.#objects.delete(this.keyOf(folder, id));
  }

  async #backUp(key: string): Promise<Backup | undefined> {
    if (!(await this.#objects.head(key))) return undefined;
    const copy = this.keyOf(REPLACED, randomUUID());
    await this.#objects.copy(key, copy);
    return {
      restore: () => this.#objects.copy(copy, key),
      discard: () => this.#objects.delete(copy).catch(this.#onError),
    };
  }
}
