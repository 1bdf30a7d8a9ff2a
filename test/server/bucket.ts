// Buckets for tests. They need the S3 server that `node scripts/s3.mjs COMMAND` runs.
import { randomUUID } from 'node:crypto';
import { S3 } from '@aws-sdk/client-s3';
import { clientConfig, createBucket } from '../../scripts/s3.mjs';

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

export const needsS3 = { skip: !process.env.S3_ENDPOINT && 'needs scripts/s3.mjs' };

/** An empty bucket. `s3` is the handlers' option for it. */
export async function openBucket(t, prefix) {
  const Bucket = `test-${randomUUID()}`;
  await createBucket(Bucket);
  const client = new S3(clientConfig());
  t.after(() => client.destroy());
  const keys = async () => ((await client.listObjectsV2({ Bucket })).Contents ?? []).map(({ Key }) => Key);
  const bytesOf = async (Key) =>
    Buffer.from(await (await client.getObject({ Bucket, Key })).Body.transformToByteArray());
  return {
    client,
    Bucket,
    s3: { client, bucket: Bucket, prefix },
    keys,
    bytesOf,
    contents: async () =>
      Object.fromEntries(await Promise.all((await keys()).map(async (key) => [key, `${await bytesOf(key)}`]))),
    /** The keys of the open multipart uploads. */
    open: async () => ((await client.listMultipartUploads({ Bucket })).Uploads ?? []).map(({ Key }) => Key),
  };
}

/** Has `intercept(command, input)` run before each of a client's calls. It may throw, or hold the call back. */
export function beforeEachCall(client, intercept) {
  const middleware =
    (next, { commandName }) =>
    async (args) => {
      await intercept(commandName.replace('Command', ''), args.input);
      return next(args);
    };
  client.middlewareStack.add(middleware, { step: 'initialize' });
}
