import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import 'ace-elements';
import 'ace-elements/jsx';
import 'ace-elements/translations/de';
import 'ace-elements/vue';
import { createUploadHandler } from 'ace-elements/server';

let file;
const server = createServer(createUploadHandler({ onUpload: ({ files }) => void ([file] = files) }));
await once(server.listen(0, '127.0.0.1'), 'listening');
const body = new FormData();
body.append('file', new Blob(['Hello']), 'Größe.txt');
const { status } = await fetch(`http://127.0.0.1:${server.address().port}/`, { method: 'POST', body });
console.log(JSON.stringify({ status, name: file.name, saved: readFileSync(file.path, 'utf8') }));
server.close();
