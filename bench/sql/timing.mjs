// Times two ways of doing one thing against each other.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { median } from '../report.mjs';

export const BLOCK = 100;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of each, from repeats that take turns to go first. They go on for `ms`, within the two counts. */
export async function race(works, { least, most, ms }) {
  const sides = works.map((work) => ({ work, times: [] }));
  const deadline = performance.now() + ms;
  let repeats = 0;
  for (; repeats < least || (repeats < most && performance.now() < deadline); repeats++) {
    for (const { work, times } of repeats % 2 ? sides.toReversed() : sides) times.push(await timed(work));
  }
  return { repeats, medians: sides.map(({ times }) => median(times)) };
}

export const millis = (time) =>
  `${time.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} ms`;
export const verdict = (isMet) => (isMet ? 'met' : 'missed');

export const RACE_HEADINGS = ['Handler', 'Added', 'Repeats', 'At most 10% or 5 ms'];

/** The cells for a race of SQL against the handler: the time of the SQL, and then those of `RACE_HEADINGS`. */
export function raceCells({ repeats, medians: [direct, handler] }) {
  return [
    ...[direct, handler, handler - direct].map(millis),
    repeats,
    verdict(handler - direct <= Math.max(5, direct / 10)),
  ];
}

/** Serves a handler on loopback. `ask` sends it a query for a block, as a table does. */
export async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  async function ask(query) {
    const body = JSON.stringify({ limit: BLOCK, ...query });
    const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const reply = await response.json();
    assert.equal(response.status, 200, reply.error);
    return reply;
  }
  return { url, ask, close: () => server.close().closeAllConnections() };
}
