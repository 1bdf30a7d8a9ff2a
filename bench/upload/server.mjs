// One contender, storing to a folder, in a process of its own. It tells its parent its port and, when asked, its peak memory.
import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

const [contender, folder] = process.argv.slice(2);

const LISTENERS = {
  async 'ace-elements'() {
    const { createUploadHandler } = await import('../../dist/server/index.js');
    return createUploadHandler({ absolutePath: folder });
  },
  async multer() {
    const { default: multer } = await import('multer');
    const parse = multer({ dest: folder }).single('file');
    return (request, response) => parse(request, response, (error) => response.writeHead(error ? 500 : 200).end());
  },
  'raw pipe': () => async (request, response) => {
    await pipeline(request, createWriteStream(join(folder, randomUUID())));
    response.end();
  },
};

const server = createServer({ requestTimeout: 0 }, await LISTENERS[contender]());
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => process.send(process.resourceUsage().maxRSS * 1024));
process.on('disconnect', () => process.exit());
