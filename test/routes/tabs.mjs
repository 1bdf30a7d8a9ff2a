// Fragments for lazy panes. GET /api/tabs/KEY serves one; POST sets how it answers, and tells what it has seen.
import { json } from 'node:stream/consumers';

const fragments = new Map();

function answer(fragment, response) {
  const { status, body, location } = fragment;
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'access-control-allow-origin': '*',
    // Invites the browser to skip the server, which a pane must not let it do.
    'cache-control': 'max-age=3600',
    ...(location && { location }),
  });
  response.end(body);
}

export default async function tabs(request, response) {
  if (!fragments.has(request.url)) fragments.set(request.url, { status: 200, requests: 0, aborted: 0, held: [] });
  const fragment = fragments.get(request.url);
  if (request.method === 'POST') {
    Object.assign(fragment, await json(request));
    if (!fragment.hold) for (const held of fragment.held.splice(0)) answer(fragment, held);
    return response.end(JSON.stringify({ requests: fragment.requests, aborted: fragment.aborted }));
  }
  fragment.requests++;
  response.on('close', () => (fragment.aborted += !response.writableEnded));
  if (fragment.hold) fragment.held.push(response);
  else answer(fragment, response);
}
