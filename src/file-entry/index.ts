import { define } from '../core/define.js';
import { AceFileEntry } from './file-entry.js';

define('ace-file-entry', AceFileEntry);

export * from '../core/public.js';
export type { FileResult, UploadFields, UploadResults, UploadStatus } from '../upload/results.js';
export type { FileTransform, SavedFile } from './entry-element.js';
export type { FileRemoveDetail, FilesDetail, UploadCompleteDetail, UploadProgressDetail } from './events.js';
export type { FileEntryStrings } from './strings.js';
export { AceFileEntry };
