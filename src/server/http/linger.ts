import { finished, type Readable } from 'node:stream';

/** How long the rest of a refused body is read and discarded. A browser reads no reply while it is still sending. */
const LINGER = 30_000;
/** A client that is silent for this long has stopped sending. */
const LINGER_IDLE = 5_000;

/** Reads the rest of a body and drops it, for a while. */
export function discardBody(body: Readable, done?: () => void): void {
  const timers = [LINGER_IDLE, LINGER].map((delay) => setTimeout(() => body.destroy(), delay).unref());
  body.on('data', () => timers[0].refresh());
  finished(body.resume(), () => {
    timers.forEach(clearTimeout);
    done?.();
  });
}
