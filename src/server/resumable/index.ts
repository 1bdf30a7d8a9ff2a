export type { UploadedFile, UploadHandler } from '../options.js';
export { createResumableHandler, type ResumableOptions } from './handler.js';
