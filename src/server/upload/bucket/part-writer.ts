import type { Part } from './objects.js';

/** The least that S3 allows for any part but the last. */
const FIRST_PART_SIZE = 5 * 2 ** 20;
/** Parts double in size after each run of this many, so that S3's 10,000 parts hold nearly 5 TiB. */
const PARTS_PER_SIZE = 1000;
/** The parts that are on their way at once, shared out among the open files. Each file may have one. */
const PARTS_IN_FLIGHT = 4;
let openFiles = 0;

/** Cuts a stream of unknown length into the parts of a multipart upload, in a few buffers that it uses again. */
export class PartWriter {
  #send: (number: number, bytes: Buffer) => Promise<Part>;
  #parts: Part[] = [];
  #count = 0;
  #buffer?: Buffer;
  #filled = 0;
  #spare: Buffer[] = [];
  /** These never reject. */
  #inFlight = new Set<Promise<void>>();
  #error?: unknown;
  #isOpen = true;

  constructor(send: (number: number, bytes: Buffer) => Promise<Part>) {
    this.#send = send;
    openFiles++;
  }

  write(chunk: Buffer): Promise<void> | undefined {
    if (this.#error) throw this.#error;
    const buffer = (this.#buffer ??= this.#nextBuffer());
    const copied = chunk.copy(buffer, this.#filled);
    this.#filled += copied;
    if (this.#filled < buffer.length) return undefined;
    this.#sendBuffer();
    return this.#waitForRoom().then(() => (copied < chunk.length ? this.write(chunk.subarray(copied)) : undefined));
  }

  /** Sends the rest, and gives the parts in order. Rejects if any has failed. */
  async finish(): Promise<Part[]> {
    // An empty file is one empty part.
    if (!this.#error && (this.#filled || !this.#count)) this.#sendBuffer();
    await this.close();
    if (this.#error) throw this.#error;
    return this.#parts;
  }

  /** Waits for the parts that are on their way, which could otherwise outlive an abort, and frees the buffers. */
  async close(): Promise<void> {
    await Promise.all(this.#inFlight);
    if (this.#isOpen) openFiles--;
    this.#isOpen = false;
    this.#buffer = undefined;
    this.#spare = [];
  }

  #nextBuffer(): Buffer {
    const size = FIRST_PART_SIZE * 2 ** Math.floor(this.#count / PARTS_PER_SIZE);
    const spare = this.#spare.pop();
    return spare?.length === size ? spare : Buffer.allocUnsafeSlow(size);
  }

  #sendBuffer(): void {
    const buffer = this.#buffer ?? Buffer.alloc(0);
    const number = ++this.#count;
    const sending = this.#send(number, buffer.subarray(0, this.#filled))
      .then((part) => {
        this.#parts[number - 1] = part;
        this.#spare.push(buffer);
      })
      .catch((error) => void (this.#error ??= error))
      .finally(() => this.#inFlight.delete(sending));
    this.#inFlight.add(sending);
    this.#buffer = undefined;
    this.#filled = 0;
  }

  async #waitForRoom(): Promise<void> {
    while (this.#inFlight.size >= Math.max(1, PARTS_IN_FLIGHT / openFiles)) await Promise.race(this.#inFlight);
  }
}
