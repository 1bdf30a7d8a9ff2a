// Many uploads at once to two servers, one of which is killed when half of the bytes have been sent.
import { checksumOf, contentOf, multipartOf, sizeOf } from './client.mjs';

const TUS = { 'tus-resumable': '1.0.0' };

async function expectOk(pending) {
  const reply = await pending;
  if (!reply.ok) throw new Error(`The server answered ${reply.status}: ${await reply.text()}`);
  return reply;
}

/** For each protocol, a function that makes one try at an upload and gives the file's id. `state` lasts between tries. */
const PROTOCOLS = {
  async multipart({ url, client, content, send }) {
    const { headers, chunks } = multipartOf(client, content);
    return (await (await send(url, 'POST', headers, chunks)).json()).files[0].id;
  },

  async tus({ url, client, content, send, state }) {
    if (!state.path) {
      const headers = {
        ...TUS,
        'upload-length': sizeOf(content),
        'upload-metadata': `filename ${btoa(`${client}.bin`)}`,
      };
      const created = await expectOk(fetch(url, { method: 'POST', headers }));
      state.path = new URL(created.headers.get('location'), url).pathname;
    }
    const address = new URL(state.path, url);
    const offset = Number(
      (await expectOk(fetch(address, { method: 'HEAD', headers: TUS }))).headers.get('upload-offset'),
    );
    const headers = { ...TUS, 'upload-offset': offset, 'content-type': 'application/offset+octet-stream' };
    const reply = await send(address, 'PATCH', headers, from(offset, content));
    return JSON.parse(decodeURIComponent(reply.headers.get('ace-upload-results'))).files[0].id;
  },
};

function* from(offset, chunks) {
  for (const chunk of chunks) {
    if (offset < chunk.length) yield chunk.subarray(Math.max(0, offset));
    offset -= chunk.length;
  }
}

/**
 * Half of the clients start at each server, and those of `doomed` try again at `survivor`. `read(id)` gives a stored
 * file's bytes. Resolves to the number of retries, and of files that have the right checksum.
 */
export async function uploadThroughFailure({ protocol, doomed, survivor, clients, mebibytes, read }) {
  let bytesToGo = (clients * mebibytes * 2 ** 20) / 2;
  let killed;
  let retries = 0;

  function* counted(chunks) {
    for (const chunk of chunks) {
      bytesToGo -= chunk.length;
      if (bytesToGo <= 0) killed ??= doomed.kill();
      yield chunk;
    }
  }
  const send = (url, method, headers, chunks) =>
    expectOk(fetch(url, { method, headers, body: ReadableStream.from(counted(chunks)), duplex: 'half' }));

  async function upload(client) {
    const job = { client, content: [...contentOf(client, mebibytes)], send, state: {} };
    const tryAt = ({ url }) => PROTOCOLS[protocol]({ ...job, url });
    if (client % 2) return tryAt(survivor);
    return tryAt(doomed).catch(async (error) => {
      if (!killed) throw error;
      await killed;
      retries++;
      return tryAt(survivor);
    });
  }

  const ids = await Promise.all(Array.from({ length: clients }, (_, client) => upload(client)));
  let right = 0;
  for (const [client, id] of ids.entries()) {
    if ((await checksumOf(await read(id))) === (await checksumOf(contentOf(client, mebibytes)))) right++;
  }
  return { retries, right };
}
