import type { UploadStatus } from '../../upload/results.js';
import type { IncomingFile } from './attempt.js';
import type { UploadCallback, UploadCaller } from './options.js';
import type { Destination, Draft, Storage } from './storage.js';

/** Where one file's bytes go. `end` always follows `begin`. */
export interface Sink {
  /** The file's status if one of the methods throws. */
  failure: UploadStatus;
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

/** Writes a draft, and hands it to `onWhole` if the file is accepted. Otherwise it leaves nothing. */
export function storageSink(
  storage: Storage,
  incoming: IncomingFile,
  locate: () => Promise<Destination>,
  onWhole: (draft: Draft, destination: Destination) => void,
): Sink {
  let destination: Destination;
  let draft: Draft | undefined;
  return {
    failure: 'failed',
    async begin() {
      if (!incoming.isGoingWell) return;
      destination = await locate();
      draft = await storage.draft(destination);
    },
    write: (chunk) => draft?.write(chunk),
    async end() {
      if (!draft || !incoming.isGoingWell) return draft?.discard();
      try {
        await draft.close();
      } catch (error) {
        await draft.discard();
        throw error;
      }
      onWhole(draft, destination);
    },
  };
}
