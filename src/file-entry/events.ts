import type { UploadResults } from '../upload/results.js';

/** The detail of `ace-files-change` and `ace-before-upload`. */
export interface FilesDetail {
  files: File[];
}

/** The detail of `ace-upload-progress`, in bytes of the files. */
export interface UploadProgressDetail {
  loaded: number;
  total: number;
  files: { name: string; loaded: number; total: number }[];
}

/** The detail of `ace-upload-complete`. */
export interface UploadCompleteDetail {
  results: UploadResults;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'ace-files-change': CustomEvent<FilesDetail>;
    'ace-before-upload': CustomEvent<FilesDetail>;
    'ace-upload-progress': CustomEvent<UploadProgressDetail>;
    'ace-upload-complete': CustomEvent<UploadCompleteDetail>;
  }
}
