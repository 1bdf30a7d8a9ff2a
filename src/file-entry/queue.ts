import { Tally, type Quotas } from '../upload/quotas.js';
import type { FileResult } from '../upload/results.js';

export type Outcome = Partial<FileResult> & Pick<FileResult, 'status'>;

/** One listed file. */
export interface Item {
  file: File;
  /** A quota makes it `refused` before it is sent. It is `failed` if it was sent, or cancelled, and can be retried. */
  state: 'queued' | 'refused' | 'uploading' | 'done' | 'failed';
  /** Bytes sent. */
  loaded: number;
  /** Why it was refused, or what the server said. */
  outcome?: Outcome;
  /** Set once an attempt has included it. A refusal is then final. */
  tried?: boolean;
  /** Whether the server has accepted a whole form with it, so that the next submission leaves it out. */
  delivered?: boolean;
  /** Whether the user has closed the message about it. */
  dismissed?: boolean;
  /** The object URL of its thumbnail; empty if the image cannot be shown. */
  thumbnail?: string;
}

export const candidateOf = ({ name, type, size }: File) => ({
  name,
  contentType: type || 'application/octet-stream',
  size,
});

/** Whether Start upload has anything to do for this item. */
export const isPending = ({ state, tried }: Item): boolean => !tried || state === 'failed';

/**
 * Applies the quotas to the new files. Removing a file can make room for one that was refused. Files that the next
 * attempt will send again take up room too.
 */
export function judge(items: Item[], quotas: Quotas, isSentAgain: (item: Item) => boolean): void {
  const tallies = [new Tally(quotas)];
  for (const item of items) {
    if (!item.tried) {
      item.outcome = Tally.admit(tallies, candidateOf(item.file));
      item.state = item.outcome ? 'refused' : 'queued';
    } else if (item.state !== 'refused' && isSentAgain(item)) Tally.admit(tallies, candidateOf(item.file));
  }
}

/** Picking the same file again takes the place of its earlier row, unless that one is sent or on its way. */
export function withFiles(items: Item[], files: File[]): Item[] {
  const keyOf = (file: File) => `${[file.size, file.lastModified, file.name]}`;
  const keys = new Set(files.map(keyOf));
  return [
    ...items.filter(({ file, state }) => state === 'uploading' || state === 'done' || !keys.has(keyOf(file))),
    ...files.map((file): Item => ({ file, state: 'queued', loaded: 0 })),
  ];
}

/** Frees the thumbnails of these items. They are made again when next shown. */
export function release(items: Item[]): void {
  for (const item of items) if (item.thumbnail) item.thumbnail = void URL.revokeObjectURL(item.thumbnail);
}
