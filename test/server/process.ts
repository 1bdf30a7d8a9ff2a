// A handler in a process of its own. Arguments: `upload` or `resumable`, its options as JSON, a port. Prints the port.
// Two options are this script's own: `diesInHook`, and `bucket` for the S3 server of scripts/s3.mjs.
import { createServer } from 'node:http';
import { createUploadHandler } from '../../src/server/index.js';
import { createResumableHandler } from '../../src/server/resumable/index.js';

const [kind, json, port] = process.argv.slice(2);
const { diesInHook, bucket, ...options } = JSON.parse(json);

async function bucketOptions() {
  const config = (await import('../../scripts/s3.mjs')).clientConfig();
  if (kind === 'upload') return { s3: { client: new (await import('@aws-sdk/client-s3')).S3Client(config), bucket } };
  const { S3Store } = await import('@tus/s3-store');
  return { store: new S3Store({ s3ClientConfig: { ...config, bucket }, partSize: 5 * 2 ** 20 }) };
}

const create = kind === 'resumable' ? createResumableHandler : createUploadHandler;
const onUpload = diesInHook ? () => process.kill(process.pid, 'SIGKILL') : undefined;
const server = createServer(create({ ...options, ...(bucket && (await bucketOptions())), onUpload, onError() {} }));
server.listen(Number(port), '127.0.0.1', () => process.stdout.write(`${server.address().port}`));
