// One contender in a process of its own. It tells its parent its port and, when asked, its peak memory.
import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';

const {
  kind,
  folder,
  bucket,
  endpoint,
  project = join(import.meta.dirname, '../..'),
  options,
} = JSON.parse(process.argv[2]);

const built = (path) => import(pathToFileURL(resolve(project, 'dist', path)));

async function s3Client() {
  const [{ S3Client }, { clientConfig }] = await Promise.all([
    import('@aws-sdk/client-s3'),
    import('../../scripts/s3.mjs'),
  ]);
  return new S3Client(clientConfig(endpoint));
}

const LISTENERS = {
  async multipart() {
    const { createUploadHandler } = await built('server/index.js');
    const storage = bucket ? { s3: { client: await s3Client(), bucket } } : { absolutePath: folder };
    return createUploadHandler({ ...storage, ...options });
  },
  async tus() {
    const { createResumableHandler } = await built('server/resumable/index.js');
    return createResumableHandler({ absolutePath: folder, ...options });
  },
  async multer() {
    const { default: multer } = await import('multer');
    const parse = multer({ dest: folder }).single('file');
    return (request, response) => parse(request, response, (error) => response.writeHead(error ? 500 : 200).end());
  },
  pipe: () => async (request, response) => {
    await pipeline(request, createWriteStream(join(folder, randomUUID())));
    response.end();
  },
  async 'lib-storage'() {
    const [{ Upload }, client] = await Promise.all([import('@aws-sdk/lib-storage'), s3Client()]);
    return async (request, response) => {
      await new Upload({ client, params: { Bucket: bucket, Key: randomUUID(), Body: request } }).done();
      response.end();
    };
  },
};

const server = createServer({ requestTimeout: 0 }, await LISTENERS[kind]());
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => process.send(process.resourceUsage().maxRSS * 1024));
process.on('disconnect', () => process.exit());
