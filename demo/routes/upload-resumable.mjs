import { join } from 'node:path';
import { createResumableHandler } from 'ace-elements/server/resumable';

export default createResumableHandler({
  absolutePath: join(import.meta.dirname, '../uploads'),
  maxFileSize: '5GB',
  expiresAfter: 60 * 60_000,
});
