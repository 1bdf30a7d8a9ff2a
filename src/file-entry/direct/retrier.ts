import { abortable } from '../../core/latest.js';
import { isTemporary, ReplyError, RETRY_DELAYS, type Job } from '../send/transport.js';

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Runs requests until they succeed, waiting out pauses and passing faults. */
export class Retrier {
  #job: Job;
  #isStopped = false;
  /** Aborts whenever the job is paused, resumed or stopped. */
  #change = new AbortController();

  constructor(job: Job) {
    this.#job = job;
  }

  /** Breaks off the requests and the waits in hand, which then look at the job again. */
  readonly interrupt = (): void => {
    this.#change.abort();
    this.#change = new AbortController();
  };

  /** Makes all that is running reject. */
  readonly stop = (): void => {
    this.#isStopped = true;
    this.interrupt();
  };

  /** `request` may heed its signal or not. If it gives up because of it, that counts as no failure. */
  async run<T>(request: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const delays = [...RETRY_DELAYS];
    while (!this.#isStopped) {
      const { signal } = this.#change;
      if (this.#job.paused) {
        await new Promise((resolve) => signal.addEventListener('abort', resolve));
        continue;
      }
      try {
        return await request(signal);
      } catch (error) {
        if (signal.aborted) continue;
        const delay = error instanceof ReplyError && isTemporary(error.status) ? delays.shift() : undefined;
        if (delay === undefined) throw error;
        await abortable(sleep(delay), signal).catch(() => {});
      }
    }
    throw new Error('the upload was stopped');
  }
}
