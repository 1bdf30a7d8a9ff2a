import type { Phrase } from '../core/strings.js';
import { reasons } from '../upload/reasons.js';

/** The English strings. Each status is a key too, and may use `{name}` and `{limit}`. */
export const defaults = {
  ...reasons,
  addFiles: 'Add files',
  addFile: 'Choose file',
  startUpload: 'Start upload',
  cancelUpload: 'Cancel upload',
  pauseUpload: 'Pause',
  resumeUpload: 'Resume',
  dropHint: 'or drop or paste here',
  removeFile: 'Remove {name}',
  retryFile: 'Retry {name}',
  dismiss: 'Dismiss',
  queued: 'Ready',
  uploading: 'Uploading',
  paused: 'Paused',
  finishing: 'Waiting for the server',
  /** A file and what became of it. */
  fileStatus: '{name}: {status}',
  fileCount: 'Files: {count}',
  unreadable: 'The folder cannot be read.',
  required: 'Add a file.',
  unsent: 'Upload or remove the files first.',
  saved: 'Saved',
  preparing: 'Preparing',
  unprepared: 'The file could not be prepared',
  notReady: 'Wait until the files are ready.',
  busy: 'Still sending. Wait for it to end, or cancel it.',
  ended: 'Upload ended. Files saved: {saved} of {count}',
  speed: '{size}/s',
  timeLeft: '{time} left',
};

/** The strings of `<ace-file-entry>`. */
export type FileEntryStrings = Record<keyof typeof defaults, Phrase>;

declare module '../core/strings.js' {
  interface Translation {
    fileEntry?: Partial<FileEntryStrings>;
  }
}
