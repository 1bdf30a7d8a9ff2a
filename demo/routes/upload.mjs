import { join } from 'node:path';
import { createUploadHandler } from 'ace-elements/server';

export default createUploadHandler({
  absolutePath: join(import.meta.dirname, '../uploads'),
  maxFileSize: '5MB',
  maxTotalSize: '10MB',
  maxFileCount: 5,
});
