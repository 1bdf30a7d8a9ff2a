import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { LONGEST_CURSOR } from '../query/read-query.js';
import type { Place } from './blocks.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Seals a row's place into a cursor. A place may hold values that are not listed, such as those of the key or of a
 * column's own `sort`, so the client can neither read nor change it. A cursor opens only under the `context` that it was sealed in.
 */
export class Cursors {
  #secret: string | Buffer | undefined;

  constructor(secret: string | undefined) {
    this.#secret = secret;
  }

  /** Undefined for a place that is too long to send. */
  seal(place: Place, context: string): string | undefined {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#keyFor(context), nonce);
    const sealed = Buffer.concat([cipher.update(JSON.stringify(place)), cipher.final()]);
    const cursor = Buffer.concat([nonce, cipher.getAuthTag(), sealed]).toString('base64url');
    return cursor.length <= LONGEST_CURSOR ? cursor : undefined;
  }

  /** Undefined for a cursor of another context, or of a process with another secret. */
  open(cursor: string, context: string): Place | undefined {
    const bytes = Buffer.from(cursor, 'base64url');
    const sealedFrom = NONCE_BYTES + TAG_BYTES;
    try {
      const nonce = bytes.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv(CIPHER, this.#keyFor(context), nonce, { authTagLength: TAG_BYTES });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, sealedFrom));
      return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(sealedFrom)), decipher.final()]).toString());
    } catch {
      return undefined;
    }
  }

  #keyFor(context: string): Buffer {
    this.#secret ??= randomBytes(32);
    return createHmac('sha256', this.#secret).update(`ace-elements cursor\n${context}`).digest();
  }
}
