export type { UploadCaller, UploadedFile, UploadHandler } from '../upload/options.js';
export { createResumableHandler } from './handler.js';
export type { ResumableOptions } from './options.js';
