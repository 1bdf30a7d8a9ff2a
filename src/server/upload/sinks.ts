import { writev } from 'node:fs';
import { promisify } from 'node:util';
import { mkdir, open, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { UploadStatus } from '../../upload/results.js';
import type { IncomingFile } from './attempt.js';
import type { UploadCallback, UploadCaller } from './options.js';
import { discard, temporaryPath } from './disk/temporary.js';

/** Where one file's bytes go. `end` always follows `begin`. */
export interface Sink {
  /** The file's status if one of the methods throws. */
  failure: UploadStatus;
  /** The temporary file that holds the bytes, if there is one. */
  path?: string;
  begin(): unknown;
  write(chunk: Buffer): unknown;
  end(): unknown;
}

export function callbackSink(callback: UploadCallback, { file }: IncomingFile, caller: UploadCaller): Sink {
  return {
    failure: 'problem-with-callback',
    begin: () => callback.begin?.(file, caller),
    write: (chunk) => callback.write(chunk, file, caller),
    async end() {
      await callback.end?.(file, caller);
      file.saved = file.status === 'success';
    },
  };
}

// A file handle's own writev costs several promises more.
const writeChunks = promisify(writev);

/** The bytes that may wait for the disk, shared out among the open files so that memory stays flat under load. */
const BACKLOG = 1024 * 1024;
/** Handing a write to the thread pool costs as much as writing this much, so less waits for more. */
const LEAST_WRITE = 32 * 1024;
let openFiles = 0;

/** Writes to a temporary file. Chunks that arrive during one write go out together in the next. */
export class DiskSink implements Sink {
  readonly failure = 'failed';
  path?: string;
  #root: string;
  #incoming: IncomingFile;
  #handle?: FileHandle;
  #waiting: Buffer[] = [];
  #waitingBytes = 0;
  #writingBytes = 0;
  /** The write in flight. It never rejects. */
  #writing?: Promise<void>;
  #error?: unknown;

  constructor(root: string, incoming: IncomingFile) {
    this.#root = root;
    this.#incoming = incoming;
  }

  async begin(): Promise<void> {
    if (!this.#incoming.isGoingWell) return;
    const path = (this.path = temporaryPath(this.#root, 'part'));
    this.#handle = await open(path, 'wx').catch(async () => {
      await mkdir(dirname(path), { recursive: true });
      return open(path, 'wx');
    });
    openFiles++;
  }

  write(chunk: Buffer): Promise<void> | undefined {
    if (this.#error) throw this.#error;
    this.#waiting.push(chunk);
    this.#waitingBytes += chunk.length;
    if (!this.#writing) this.#flush(LEAST_WRITE);
    return this.#writingBytes + this.#waitingBytes > BACKLOG / openFiles ? this.#writing : undefined;
  }

  /** Starts a write, if at least this many bytes are waiting. */
  #flush(least: number): void {
    const [chunks, length] = [this.#waiting, this.#waitingBytes];
    this.#writing = undefined;
    this.#writingBytes = 0;
    if (length < least || this.#error) return;
    [this.#waiting, this.#waitingBytes, this.#writingBytes] = [[], 0, length];
    this.#writing = this.#writeAll(chunks, length).then(() => this.#flush(LEAST_WRITE));
  }

  async #writeAll(chunks: Buffer[], length: number): Promise<void> {
    try {
      const { bytesWritten } = await writeChunks(this.#handle!.fd, chunks);
      // A disk that fills up takes part of a write without an error. Writing the rest brings the error out.
      if (bytesWritten < length) await this.#handle!.appendFile(Buffer.concat(chunks).subarray(bytesWritten));
    } catch (error) {
      this.#error = error;
    }
  }

  async end(): Promise<void> {
    while (this.#writing) await this.#writing;
    if (this.#incoming.isGoingWell) this.#flush(1);
    await this.#writing;
    if (this.#handle) openFiles--;
    await this.#handle?.close().catch((error) => (this.#error ??= error));
    if (this.#incoming.isGoingWell && !this.#error) return;
    await discard(this.path);
    this.path = undefined;
    if (this.#incoming.isGoingWell) throw this.#error;
  }
}
