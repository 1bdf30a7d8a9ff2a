import type { UploadResults } from '../upload/results.js';
import type { SavedFile } from './entry-element.js';

/** The detail of `ace-files-change` and `ace-before-upload`. */
export interface FilesDetail {
  files: File[];
}

/** The detail of `ace-before-file-remove` and `ace-file-remove`. */
export interface FileRemoveDetail {
  file: SavedFile;
}

/** The detail of `ace-upload-progress`, in bytes of the files. */
export interface UploadProgressDetail {
  loaded: number;
  total: number;
  files: { name: string; loaded: number; total: number }[];
  /** The speed of the whole attempt over the last few seconds. Undefined for the first second. */
  bytesPerSecond?: number;
  /** How long the whole attempt has to go at that speed. Undefined while nothing moves. */
  secondsLeft?: number;
}

/** The detail of `ace-upload-complete`. */
export interface UploadCompleteDetail {
  results: UploadResults;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-files-change': CustomEvent<FilesDetail>;
    'ace-before-file-remove': CustomEvent<FileRemoveDetail>;
    'ace-file-remove': CustomEvent<FileRemoveDetail>;
    'ace-before-upload': CustomEvent<FilesDetail>;
    'ace-upload-progress': CustomEvent<UploadProgressDetail>;
    'ace-upload-complete': CustomEvent<UploadCompleteDetail>;
  }
}
