// A handler in a process of its own. Arguments: `upload` or `resumable`, its options as JSON, a port. Prints the port.
import { createServer } from 'node:http';
import { createUploadHandler } from '../../src/server/index.js';
import { createResumableHandler } from '../../src/server/resumable/index.js';

const [kind, options, port] = process.argv.slice(2);
const create = kind === 'resumable' ? createResumableHandler : createUploadHandler;
const { diesInHook, ...given } = JSON.parse(options);
const onUpload = diesInHook ? () => process.kill(process.pid, 'SIGKILL') : undefined;
const server = createServer(create({ ...given, onUpload, onError() {} }));
server.listen(Number(port), '127.0.0.1', () => process.stdout.write(`${server.address().port}`));
