import type { Readable } from 'node:stream';

/** Calls `onIdle` when the client sends nothing for too long. Time spent holding it back does not count. */
export function watchIdle(body: Readable, timeout: number, onIdle: () => void): () => void {
  const timer = setTimeout(() => (body.isPaused() ? refresh() : onIdle()), timeout);
  const refresh = (): unknown => timer.refresh();
  const stop = () => {
    clearTimeout(timer);
    body.off('data', refresh).off('resume', refresh).off('end', stop);
  };
  body.on('data', refresh).on('resume', refresh).on('end', stop);
  return stop;
}
