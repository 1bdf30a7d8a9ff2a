import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createUploadHandler } from 'ace-elements/server';
import express from 'express';

const files = createUploadHandler({
  absolutePath: join(import.meta.dirname, '../uploads/attachments'),
  maxFileSize: '5MB',
  maxFileCount: 5,
});

async function list(request, response) {
  const saved = await files.list(request);
  response.json(saved.map((file) => ({ ...file, url: `api/upload-saved/${encodeURIComponent(file.id)}` })));
}

/** Keeps the files whose ids the form has sent, and deletes the rest. */
async function save(request, response) {
  if (!Array.isArray(request.body)) return response.status(400).json({ error: 'Send a JSON list of the ids to keep.' });
  for (const { id } of await files.list(request)) if (!request.body.includes(id)) await files.remove(id, request);
  await list(request, response);
}

async function download(request, response) {
  const { status, headers, body } = await files.download(request.params.id, request);
  response.writeHead(status, Object.fromEntries(headers));
  await pipeline(body ?? [], response);
}

export default express()
  .post('/api/upload-saved', files)
  .get('/api/upload-saved', list)
  .put('/api/upload-saved', express.json(), save)
  .get('/api/upload-saved/:id', download);
