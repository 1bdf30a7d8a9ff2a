import { join } from 'node:path';
import { createUploadHandler } from 'ace-elements/server';

export default createUploadHandler({
  absolutePath: join(import.meta.dirname, '../uploads'),
  entries: {
    invoice: { required: true, maxFileCount: 1, maxFileSize: '10MB' },
    photos: { accept: 'image/*', maxFileCount: 5, maxTotalSize: '25MB' },
  },
  immediateValidation: false,
  validate: ({ order }) => (/^PO-\d{4}$/.test(order) ? undefined : { order: 'An order number looks like PO-1234.' }),
  onSubmit: ({ order }, { files }) => `Filed ${files.map(({ name }) => name).join(', ')} under ${order}.`,
  onUpload({ valid, files }) {
    // The browser sends the files again with the mended form.
    if (!valid) for (const file of files) file.updateStatus(file.status, { deleteFile: true });
  },
});
