// The runs of the upload benchmark, each on new server processes and an empty folder or bucket.
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { clientConfig, createBucket, startS3 } from '../../scripts/s3.mjs';
import { checksumOf, upload } from './client.mjs';
import { uploadThroughFailure } from './failover.mjs';

// Beside the project, because the system's temporary folder may be in memory.
const cache = join(import.meta.dirname, '../.cache');

async function startServer(settings) {
  const server = fork(join(import.meta.dirname, 'server.mjs'), [JSON.stringify(settings)]);
  const exited = once(server, 'exit');
  const died = () => exited.then(() => Promise.reject(new Error(`The ${settings.kind} server stopped.`)));
  const message = async () => (await Promise.race([once(server, 'message'), died()]))[0];
  const port = await message();
  return {
    port,
    url: `http://127.0.0.1:${port}/upload`,
    peakMemory: () => (server.send('memory'), message()),
    kill: () => (server.kill('SIGKILL'), exited),
  };
}

/** A place has the `settings` that lead a server to it, `files()` as functions that open each, and `remove()`. */
export function newFolder() {
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'upload-'));
  return {
    settings: { folder },
    files: () =>
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && !entry.parentPath.includes('.ace-names'))
        .map((entry) => () => createReadStream(join(entry.parentPath, entry.name))),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** A place on an S3 server of its own, so that no run inherits another's objects. */
export async function newBucket() {
  const [{ S3 }, { endpoint, stop }] = await Promise.all([import('@aws-sdk/client-s3'), startS3()]);
  const Bucket = randomUUID();
  await createBucket(Bucket, endpoint);
  const client = new S3(clientConfig(endpoint));
  return {
    settings: { bucket: Bucket, endpoint },
    async files() {
      const { Contents = [] } = await client.listObjectsV2({ Bucket });
      return Contents.map(
        ({ Key }) =>
          async () =>
            (await client.getObject({ Bucket, Key })).Body,
      );
    },
    remove: () => (client.destroy(), stop()),
  };
}

/** Sends a load to one contender. Gives its MiB/s, its peak memory in MB, and whether it stored the right bytes. */
export async function measure(contender, { clients, mebibytes, checksums }, newPlace) {
  const place = await newPlace();
  let server;
  try {
    server = await startServer({ ...contender, ...place.settings });
    const start = performance.now();
    await Promise.all(
      Array.from({ length: clients }, (_, client) => upload(server.port, client, mebibytes, !contender.takesBareBody)),
    );
    const speed = (clients * mebibytes * 1000) / (performance.now() - start);
    const memory = (await server.peakMemory()) / 1e6;
    const stored = [];
    for (const open of await place.files()) stored.push(await checksumOf(await open()));
    return { speed, memory, isRight: isDeepStrictEqual(stored.sort(), checksums) };
  } finally {
    await server?.kill();
    place.remove();
  }
}

/** Sends a load to two servers on one folder, and kills one half way. */
export async function measureFailover(protocol, { clients, mebibytes }) {
  const place = newFolder();
  const settings = { kind: protocol, options: { useSessionSubdir: false }, ...place.settings };
  const [doomed, survivor] = await Promise.all([startServer(settings), startServer(settings)]);
  try {
    const read = (id) => createReadStream(join(settings.folder, id));
    return await uploadThroughFailure({ protocol, doomed, survivor, clients, mebibytes, read });
  } finally {
    await Promise.all([doomed.kill(), survivor.kill()]);
    place.remove();
  }
}
