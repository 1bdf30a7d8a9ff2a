import type { FileResult, UploadStatus } from './results.js';
import { formatSize } from './size.js';

/** Each status in English. */
export const reasons: Record<UploadStatus, string> = {
  success: 'Uploaded',
  'max-file-size-exceeded': 'Larger than the limit of {limit}',
  'max-total-size-exceeded': 'Over the total limit of {limit}',
  'max-file-count-exceeded': 'Too many files: the limit is {limit}',
  'invalid-content-type': 'Not an accepted type: use {limit}',
  'unspecified-name': 'The file has no name',
  'problem-with-callback': 'The server could not process the file',
  'problem-reading-multipart': 'The server could not read the file',
  invalid: 'Not accepted',
  failed: 'Upload failed',
  cancelled: 'Cancelled',
};

/** The value for a reason's `{limit}`. */
export function limitOf({ status, limit = '' }: Pick<FileResult, 'status' | 'limit'>, lang: string): string | number {
  return limit !== '' && status.includes('size') ? formatSize(+limit, lang) : limit;
}
