import { S3Client } from '@aws-sdk/client-s3';
import { createDirectHandler } from 'ace-elements/server/s3';
import { clientConfig, createBucket } from '../../scripts/s3.mjs';

async function withBucket() {
  await createBucket('demo');
  return createDirectHandler({ s3: { client: new S3Client(clientConfig()), bucket: 'demo' }, maxFileSize: '2GB' });
}

function withoutBucket(request, response) {
  const error = 'This demo has no bucket. Start it with: node scripts/s3.mjs npm start';
  response.writeHead(501, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
}

export default process.env.S3_ENDPOINT ? await withBucket() : withoutBucket;
