import { parseSize, type Size } from '../../upload/size.js';
import type { Handler } from '../http/mount.js';
import type { Limits, S3Options, SavedFileMethods, StorageOptions } from '../upload/options.js';

const MiB = 2 ** 20;

type SharedOptions = Pick<StorageOptions, (typeof SHARED_OPTIONS)[number]>;

const SHARED_OPTIONS = [
  'authorize',
  'allowedOrigins',
  'onError',
  'sessionId',
  'useSessionSubdir',
  'accept',
  'checkContent',
  'maxFileSize',
  'maxTotalSize',
  'maxFileCount',
  'entries',
  'onUpload',
] as const;

export const OPTION_NAMES = [...SHARED_OPTIONS, 's3', 'partSize', 'limits'];

export interface DirectOptions extends SharedOptions {
  /** The bucket that browsers send to. They have to be able to reach its client's endpoint. */
  s3: S3Options;
  /** From 5 MiB to 5 GiB. Default 8 MiB. A pause or a cut loses the parts that are on their way. */
  partSize?: Size;
  /** `requestSize` is the largest file, and `fieldSize` the most that the entry's `fields` may come to. */
  limits?: Pick<Limits, 'requestSize' | 'fieldSize'>;
}

export interface DirectHandler extends Handler, SavedFileMethods {}

/** The part size in bytes. Throws for one that S3 would refuse only when the whole file had been sent. */
export function checkedPartSize(given: Size = 8 * MiB): number {
  const size = parseSize(given);
  if (size >= 5 * MiB && size <= 5 * 1024 * MiB) return size;
  throw new TypeError(`partSize cannot be ${given}. S3 takes parts from '5MiB' to '5GiB'.`);
}
