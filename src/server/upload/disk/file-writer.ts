import { writev } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';

// A file handle's own writev costs several promises more.
const writeChunks = promisify(writev);

/** The bytes that may wait for the disk, shared out among the open files so that memory stays flat under load. */
const BACKLOG = 1024 * 1024;
/** Handing a write to the thread pool costs as much as writing this much, so less waits for more. */
const LEAST_WRITE = 32 * 1024;
let openFiles = 0;

/** Writes to an open file. Chunks that arrive during one write go out together in the next. */
export class FileWriter {
  #handle: FileHandle;
  #isOpen = true;
  #waiting: Buffer[] = [];
  #waitingBytes = 0;
  #writingBytes = 0;
  /** The write in flight. It never rejects. */
  #writing?: Promise<void>;
  #error?: unknown;

  constructor(handle: FileHandle) {
    this.#handle = handle;
    openFiles++;
  }

  write(chunk: Buffer): Promise<void> | undefined {
    if (this.#error) throw this.#error;
    this.#waiting.push(chunk);
    this.#waitingBytes += chunk.length;
    if (!this.#writing) this.#flush(LEAST_WRITE);
    return this.#writingBytes + this.#waitingBytes > BACKLOG / openFiles ? this.#writing : undefined;
  }

  /** Writes the rest and closes the file. Rejects if any write has failed. */
  async finish(durable: boolean): Promise<void> {
    while (this.#writing) await this.#writing;
    this.#flush(1);
    await this.#writing;
    if (this.#error) throw this.#error;
    if (durable) await this.#handle.sync();
    await this.close();
  }

  /** Closes the file, whatever it holds. */
  async close(): Promise<void> {
    while (this.#writing) await this.#writing;
    if (!this.#isOpen) return;
    this.#isOpen = false;
    openFiles--;
    await this.#handle.close();
  }

  /** Starts a write, if at least this many bytes are waiting. */
  #flush(least: number): void {
    const chunks = this.#waiting;
    const length = this.#waitingBytes;
    this.#writing = undefined;
    this.#writingBytes = 0;
    if (length < least || this.#error) return;
    this.#waiting = [];
    this.#waitingBytes = 0;
    this.#writingBytes = length;
    this.#writing = this.#writeAll(chunks, length).then(() => this.#flush(LEAST_WRITE));
  }

  async #writeAll(chunks: Buffer[], length: number): Promise<void> {
    try {
      const { bytesWritten } = await writeChunks(this.#handle.fd, chunks);
      // A disk that fills up takes part of a write without an error. Writing the rest brings the error out.
      if (bytesWritten < length) await this.#handle.appendFile(Buffer.concat(chunks).subarray(bytesWritten));
    } catch (error) {
      this.#error = error;
    }
  }
}
