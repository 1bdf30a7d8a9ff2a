import type { UploadStatus } from '../upload/results.js';
import type { Arrival } from './attempt.js';
import { Interruption } from './multipart.js';
import type { Judge } from './rules.js';
import type { Sink } from './sinks.js';

/** The status of the files of a request that broke with this error. */
export const statusAfter = (error: unknown): UploadStatus =>
  error instanceof Interruption ? 'cancelled' : 'problem-reading-multipart';

/**
 * Passes one file's bytes to its sink for as long as the quotas and the sink allow. It reads to the file's end in any
 * case: the verdict depends on the whole size, and more parts may follow.
 */
export async function receive(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  arrival: Arrival,
  sink: Sink,
  judge: Judge,
  report: (error: unknown) => void,
): Promise<void> {
  const { file } = arrival;
  let isOverQuota = false;
  let delivered = 0;

  const foresee = () => {
    const verdict = judge.foresee(file);
    if (verdict) arrival.refuse(verdict);
    isOverQuota = !!verdict;
  };
  const onSinkError = (error: unknown) => {
    report(error);
    if (arrival.isGoingWell) arrival.refuse({ status: sink.failure });
  };

  foresee();
  await (async () => sink.begin())().catch(onSinkError);
  try {
    for await (const chunk of chunks) {
      file.size += chunk.length;
      if (file.size > judge.room && arrival.isGoingWell) foresee();
      if (!arrival.isGoingWell) {
        arrival.lose();
        continue;
      }
      try {
        await sink.write(chunk);
        delivered += chunk.length;
      } catch (error) {
        onSinkError(error);
      }
    }
    arrival.isWhole = delivered === file.size && !!file.name;
    const verdict = judge.admit(file);
    if (verdict && (isOverQuota || arrival.isGoingWell)) arrival.refuse(verdict);
  } catch (error) {
    arrival.refuse({ status: statusAfter(error) });
  }
  try {
    await sink.end();
  } catch (error) {
    arrival.isWhole = false;
    onSinkError(error);
  }
  if (!arrival.isGoingWell) arrival.lose();
}
