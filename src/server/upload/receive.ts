import type { UploadStatus } from '../../upload/results.js';
import type { IncomingFile } from './attempt.js';
import { Interruption } from './multipart/read.js';
import type { AttemptQuotas } from './quota-rules.js';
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
  incoming: IncomingFile,
  sink: Sink,
  quotas: AttemptQuotas,
  report: (error: unknown) => void,
): Promise<void> {
  const { file } = incoming;
  let isOverQuota = false;
  let delivered = 0;

  const foresee = () => {
    const verdict = quotas.foresee(file);
    if (verdict) incoming.refuse(verdict);
    isOverQuota = !!verdict;
  };
  const onSinkError = (error: unknown) => {
    report(error);
    if (incoming.isGoingWell) incoming.refuse({ status: sink.failure });
  };

  foresee();
  await (async () => sink.begin())().catch(onSinkError);
  try {
    for await (const chunk of chunks) {
      file.size += chunk.length;
      if (file.size > quotas.room && incoming.isGoingWell) foresee();
      if (!incoming.isGoingWell) {
        incoming.lose();
        continue;
      }
      try {
        await sink.write(chunk);
        delivered += chunk.length;
      } catch (error) {
        onSinkError(error);
      }
    }
    incoming.isWhole = delivered === file.size && !!file.name;
    const verdict = quotas.admit(file);
    if (verdict && (isOverQuota || incoming.isGoingWell)) incoming.refuse(verdict);
  } catch (error) {
    incoming.refuse({ status: statusAfter(error) });
  }
  try {
    await sink.end();
  } catch (error) {
    incoming.isWhole = false;
    onSinkError(error);
  }
  if (!incoming.isGoingWell) incoming.lose();
}
