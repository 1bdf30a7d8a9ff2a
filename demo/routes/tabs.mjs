// The server behind the tab demos: a fragment that shows when it was made, and a check of a user name.
import { setTimeout as delay } from 'node:timers/promises';

const TAKEN = ['admin', 'root', 'test'];
let served = 0;

export default async function tabs(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  // Slow enough for the busy state to be seen.
  await delay(400);
  if (pathname === '/api/tabs/available') {
    const name = (searchParams.get('name') ?? '').trim().toLowerCase();
    return response.writeHead(200, { 'content-type': 'application/json' }).end(`${!TAKEN.includes(name)}`);
  }
  if (pathname !== '/api/tabs/report') return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(`
    <p>Report <b>${++served}</b>, made on the server at ${new Date().toISOString().slice(11, 19)} UTC.</p>
    <label>Note <input placeholder="Type, leave and come back"></label>`);
}
