import type { Localizer } from '../core/strings.js';
import type { Quotas } from '../upload/quotas.js';
import type { UploadFields } from '../upload/results.js';
import type { FormControl } from '../core/form-control.js';
import type { FileEntryStrings } from './strings.js';

/** A file that is on the server already. */
export interface SavedFile {
  /** What the server knows it by, and what the form sends for it. */
  id: string | number;
  name: string;
  /** In bytes. */
  size?: number;
  contentType?: string;
  /** The address that its name links to. */
  url?: string;
  /** The address of a picture of it. */
  thumbnail?: string;
}

/** Gives what is to be sent in place of a file, or nothing to send the file as it is. */
export type FileTransform = (file: File) => Blob | undefined | void | PromiseLike<Blob | undefined | void>;

/** The element as its parts see it: its settings, and what they may ask of it. `AceFileEntry` describes each. */
export interface EntryElement extends FormControl, Readonly<Quotas> {
  readonly name: string;
  readonly label: string;
  readonly multiple: boolean;
  readonly accept: string;
  readonly capture: string | boolean | undefined;
  readonly savedFiles: readonly SavedFile[] | undefined;
  readonly transform: FileTransform | undefined;
  readonly action: string;
  readonly autoUpload: boolean;
  readonly ajaxSubmit: boolean;
  readonly resumable: boolean;
  readonly direct: boolean;
  readonly withCredentials: boolean;
  readonly headers: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) | undefined;
  readonly fields: UploadFields | undefined;
  readonly localize: Localizer<keyof FileEntryStrings>;
  addFiles(files: Iterable<File>): void;
  upload(): Promise<unknown>;
  cancel(): void;
  setCustomValidity(message: string): void;
  refresh(): void;
}
