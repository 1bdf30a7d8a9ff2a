/** A client that reads nothing for this long is dropped, since it may be holding a connection to the database. */
const STALL_TIMEOUT = 60_000;

/** Resolves when the client has room for more, and rejects once it has gone. */
export type Write = (text: string) => Promise<void>;

const gone = () => new DOMException('The client has gone.', 'AbortError');

/**
 * A reply's body, which `produce` writes no faster than the client reads. It resolves at the first write, so a failure
 * before that rejects, and can still be a status. A later one breaks the body, and goes to `onFailure`.
 */
export function writtenBody(
  produce: (write: Write) => Promise<void>,
  signal: AbortSignal,
  onFailure: (error: unknown) => void,
): Promise<ReadableStream<Uint8Array>> {
  return new Promise((resolve, reject) => {
    let controller: TransformStreamDefaultController<Uint8Array>;
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
      start: (given) => (controller = given),
    });
    const writer = writable.getWriter();
    const abandon = () => controller.error(gone());
    let hasBegun = false;

    async function write(text: string): Promise<void> {
      if (signal.aborted) throw gone();
      hasBegun = true;
      resolve(readable);
      const timer = setTimeout(abandon, STALL_TIMEOUT);
      try {
        await writer.write(Buffer.from(text));
      } catch {
        throw gone();
      } finally {
        clearTimeout(timer);
      }
    }

    function fail(error: unknown): void {
      // Whoever holds the body may show its error to the client.
      controller.error(new Error('The download failed.'));
      if (!hasBegun) reject(error);
      else if (Object(error).name !== 'AbortError') onFailure(error);
    }

    signal.addEventListener('abort', abandon);
    produce(write)
      .then(() => writer.close().catch(() => {}), fail)
      .finally(() => signal.removeEventListener('abort', abandon));
  });
}
