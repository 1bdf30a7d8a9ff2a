// Serves one built app, with the upload handler that its form posts to: node examples/serve.mjs react
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const [name = '', port = '0'] = process.argv.slice(2);
const folder = resolve(import.meta.dirname, name);
const dist = join(folder, 'dist');
if (!existsSync(join(dist, 'index.html')))
  throw new Error(`There is no built app in ${folder}. See examples/README.md.`);

const load = (path) => import(pathToFileURL(path));
const { createUploadHandler } = await load(createRequire(`${folder}/`).resolve('ace-elements/server'));
const upload = createUploadHandler({
  absolutePath: join(dist, 'uploads'),
  entries: { receipt: { required: true, maxFileSize: '10MB' } },
  onSubmit: ({ purpose }, { files }) => `Filed ${files[0].name} under ${purpose}`,
});

const renderer = join(dist, 'server/render.js');
const render = existsSync(renderer) ? (await load(renderer)).render : () => '';

const server = createServer(async (request, response) => {
  if (request.url === '/upload') return upload(request, response);
  const script = join(dist, request.url.match(/^\/(assets\/)?[\w-]+\.js$/)?.[0] ?? 'none');
  if (request.url === '/') {
    const [before, after = ''] = (await readFile(join(dist, 'index.html'), 'utf8')).split('<!--app-->');
    response.writeHead(200, { 'content-type': 'text/html' }).end(before + (await render()) + after);
  } else if (existsSync(script)) {
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(await readFile(script));
  } else response.writeHead(404).end();
});
server.listen(+port, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
