export type { Quotas } from '../upload/quotas.js';
export type { FileResult, SavedFile, UploadFields, UploadResults, UploadStatus } from '../upload/results.js';
export type {
  Limits,
  S3Options,
  StatusOptions,
  UploadCallback,
  UploadCaller,
  UploadedFile,
  UploadHandler,
  UploadOptions,
} from './upload/options.js';
export { createUploadHandler } from './upload/handler.js';
