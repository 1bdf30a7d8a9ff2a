import { createHash } from 'node:crypto';
import { createUploadHandler } from 'ace-elements/server';

const hashes = new WeakMap();

export default createUploadHandler({
  callback: {
    begin: (file) => hashes.set(file, createHash('md5')),
    write: (chunk, file) => hashes.get(file).update(chunk),
    end(file) {
      if (file.status === 'success') file.updateStatus('success', { message: `MD5 ${hashes.get(file).digest('hex')}` });
    },
  },
});
