import { UNKNOWN_TYPE } from '../../upload/media-types.js';
import { RELATIVE_PATH_FIELD } from '../../upload/relative-path.js';
import type { FileResult } from '../../upload/results.js';

export type Outcome = Partial<FileResult> & Pick<FileResult, 'status'>;

/** One file that was added to the list. */
export interface Item {
  /** The file as it was added. */
  readonly original: File;
  /** The folders that it came in, with a slash after each. Empty if it came alone. */
  readonly folder: string;
  /** What is sent: the original, or what `transform` made of it. */
  file: File;
  /**
   * It is `preparing` until `transform` has had it, and a quota makes it `refused` before it is sent. It is `failed` if
   * it was sent, or cancelled, and can be retried.
   */
  state: 'preparing' | 'queued' | 'refused' | 'uploading' | 'done' | 'failed';
  /** Bytes sent. */
  loaded: number;
  /** Why it was refused, or what the server said. */
  outcome?: Outcome;
  /** Whether `transform` failed on it, which refuses it whatever the quotas are. */
  isUnprepared?: boolean;
  /** Whether an attempt has included it. A refusal is then final. */
  isTried?: boolean;
  /** Whether the server has accepted a whole form with it, so that the next submission leaves it out. */
  isDelivered?: boolean;
  /** Whether the user has closed the message about it. */
  isDismissed?: boolean;
  /** The object URL of its thumbnail. */
  thumbnail?: string;
}

/** What quotas and servers are told of a file. */
export type FileFacts = Pick<FileResult, 'name' | 'contentType' | 'size' | 'relativePath'>;

export function factsOf({ file: { name, type, size }, folder }: Pick<Item, 'file' | 'folder'>): FileFacts {
  const facts = { name, contentType: type || UNKNOWN_TYPE, size };
  return folder ? { ...facts, relativePath: folder + name } : facts;
}

/** Puts a file in a form's data, after the field that gives its folders. */
export function appendFile(data: FormData, field: string, item: Item): void {
  const { relativePath } = factsOf(item);
  if (relativePath) data.append(RELATIVE_PATH_FIELD, relativePath);
  // Given no name, some browsers would send the whole path.
  data.append(field, item.file, ...(item.file.webkitRelativePath ? [item.file.name] : []));
}

/** Whether Start upload has anything to do for this item. */
export const isPending = ({ state, isTried }: Item): boolean => !isTried || state === 'failed';

/** Frees an item's thumbnail. It is made again when next shown. */
export function releaseThumbnail(item: Item): void {
  if (item.thumbnail) URL.revokeObjectURL(item.thumbnail);
  item.thumbnail = undefined;
}
