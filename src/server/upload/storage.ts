import type { Readable } from 'node:stream';
import type { FileResult, SavedFile } from '../../upload/results.js';
import type { Placement } from './placement.js';

/** What the client said about a file, which is kept with it. */
export type Description = Pick<FileResult, 'name' | 'contentType' | 'relativePath'>;

export interface StoredFile extends SavedFile {
  modified: Date;
  /** Changes with the content. It is quoted, as an ETag is. */
  version: string;
}

/** Both ends are included. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Finds stored files again. A folder is one session's, and an id has passed `isStoredName`. */
export interface FileSource {
  list(folder: string): Promise<StoredFile[]>;
  describe(folder: string, id: string): Promise<StoredFile | undefined>;
  /** Undefined if the file has gone, or is no longer of this version. */
  read(folder: string, id: string, range?: ByteRange, version?: string): Promise<Readable | undefined>;
  remove(folder: string, id: string): Promise<void>;
}

/** Where a new file is to go. */
export interface Destination {
  folder: string;
  id: string;
  description: Description;
  /** Whether an earlier file may have this id, and has to come back if the new one is turned down. */
  mayReplace: boolean;
}

/** A file that is being written, and that nobody can see yet. It ends with `discard`, unless `commit` succeeds. */
export interface Draft {
  /** A promise asks the caller to wait before it writes more. */
  write(chunk: Buffer): Promise<void> | undefined;
  /** Resolves when every byte has been written. */
  close(): Promise<void>;
  /** Makes the closed file appear at its destination, whole. */
  commit(): Promise<Placement>;
  /** Never rejects. */
  discard(): Promise<void>;
}

/** Where a handler keeps its files: the disk or a bucket. */
export interface Storage extends FileSource {
  draft(destination: Destination): Promise<Draft>;
  /** A closed draft with the content of a file on disk, which stays. With `mayShare`, it may be a hard link. */
  draftFrom(path: string, destination: Destination, mayShare: boolean): Promise<Pick<Draft, 'commit' | 'discard'>>;
  /** Makes what has been committed to a folder survive a power cut. */
  sync(folder: string): Promise<void>;
  /** Where a stored file is on disk, if it is there. */
  pathOf(folder: string, id: string): string | undefined;
}

/** Describes a few files at a time, so that a long list takes neither every socket nor every file descriptor. */
export async function describeEach(
  ids: string[],
  describe: (id: string) => Promise<StoredFile | undefined>,
): Promise<StoredFile[]> {
  const AT_ONCE = 16;
  const files = [];
  for (let at = 0; at < ids.length; at += AT_ONCE) {
    files.push(...(await Promise.all(ids.slice(at, at + AT_ONCE).map(describe))));
  }
  return files.filter((file) => file !== undefined);
}
