/** What became of one file. */
export type UploadStatus =
  | 'success'
  | 'max-file-size-exceeded'
  | 'max-total-size-exceeded'
  | 'max-file-count-exceeded'
  | 'invalid-content-type'
  | 'unspecified-name'
  | 'problem-with-callback'
  | 'problem-reading-multipart'
  | 'invalid'
  | 'failed'
  | 'cancelled';

/** One file of an attempt. */
export interface FileResult {
  /** The form field that it was sent under. */
  field: string;
  name: string;
  contentType: string;
  /** Its folders and name, sanitised, if it came with a folder: `trip/day 1/a.jpg`. */
  relativePath?: string;
  /** In bytes. */
  size: number;
  status: UploadStatus;
  /** Whether the server kept it. */
  saved: boolean;
  message?: string;
  /** What the server knows it by. */
  id?: string;
  /** The quota that refused it (bytes, a count or the `accept` list), so that a client can word its own message. */
  limit?: number | string;
}

/** A file that the server has already. */
export interface SavedFile extends Pick<FileResult, 'name' | 'size' | 'contentType' | 'relativePath'> {
  id: string;
  /** Where it can be downloaded. Only the app knows that, so a handler's `list` leaves it out. */
  url?: string;
  /** The address of a small picture of it. */
  thumbnail?: string;
}

/** The outcome of one attempt. */
export interface UploadResults<File extends FileResult = FileResult> {
  valid: boolean;
  files: File[];
  /** A message for each form field that is wrong. */
  errors?: Record<string, string>;
  /** What the server's `onSubmit` returned. */
  data?: unknown;
}

/** The form fields that came with the files. A name that was sent more than once has a list. */
export type UploadFields = Record<string, string | string[]>;

/** Carries URI-encoded results on tus replies, which have no body. */
export const RESULTS_HEADER = 'ace-upload-results';
