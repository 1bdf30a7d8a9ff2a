// A page in a real window, real key presses, and what Orca says of them. scripts/orca.mjs supplies Orca and the display.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { after, before } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import express from 'express';
import { chromium, type Browser, type Page } from 'playwright-core';
import { findChromium } from '../../scripts/chromium.mjs';

const PATIENCE = 30_000;
const UTTERANCE = /SPEECH OUTPUT: '(.*?)' ?(?:voice=\w+)? ?(?:\{.*\}|\[.*\]|None)?$/s;
/** Each entry of the log starts with its time, and may go on for more lines. */
const ENTRY_START = /\n(?! {2,})/;
const MARK = /^Mark \d+$/;

assert.ok(process.env.ORCA_LOG, 'Run these tests with "npm run test:screen-reader".');

const xdotool = (...args: string[]) => promisify(execFile)('xdotool', args);

/** Everything that Orca has said since this test file began. */
class Transcript {
  #lines: string[] = [];
  #file = openSync(process.env.ORCA_LOG!, 'r');
  #position = fstatSync(this.#file).size;
  #decoder = new StringDecoder();
  #buffer = Buffer.alloc(1 << 20);
  #unfinished = '';

  get lines(): string[] {
    for (;;) {
      const size = readSync(this.#file, this.#buffer, { position: this.#position });
      if (!size) break;
      this.#position += size;
      this.#unfinished += this.#decoder.write(this.#buffer.subarray(0, size));
    }
    const end = this.#unfinished.lastIndexOf('\n') + 1;
    for (const entry of this.#unfinished.slice(0, end).split(ENTRY_START)) {
      const words = UTTERANCE.exec(entry.trimEnd())?.[1].replace(/\s+/g, ' ').trim();
      if (!words) continue;
      this.#lines.push(words);
      if (process.env.SPEECH) console.log(`    Orca: ${words}`);
    }
    this.#unfinished = this.#unfinished.slice(end);
    return this.#lines;
  }
}

const transcript = new Transcript();
let browser: Browser;
let page: Page;
let origin: string;
let markup = '';
let marks = 0;
/** Where in the transcript the last action began. */
let since = 0;

/** The server of the page. A test may add routes to it. */
export const app = express();
const server = app.listen(0, '127.0.0.1');

before(async () => {
  const entryPoints = [join(import.meta.dirname, '../../src/index.ts')];
  const [{ outputFiles }, { executablePath, args }] = await Promise.all([
    build({ entryPoints, bundle: true, target: 'es2022', write: false }),
    findChromium(),
    server.listening || once(server, 'listening'),
  ]);
  origin = `http://127.0.0.1:${server.address().port}`;
  app.get('/elements.js', (_, response) => response.type('js').send(outputFiles[0].text));
  app.get('/', (_, response) => response.send(markup));
  browser = await chromium.launch({
    executablePath,
    headless: false,
    args: [...args, '--force-renderer-accessibility', '--window-position=0,0', '--window-size=1280,1000'],
  });
  page = await browser.newPage({ viewport: null, locale: 'en-US' });
});

after(async () => {
  await browser?.close();
  server.closeAllConnections();
  server.close();
});

const spoken = () => transcript.lines.slice(since).filter((line) => !MARK.test(line));

async function eventually(condition: () => unknown, patience = PATIENCE): Promise<boolean> {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await delay(25)) {
    if (await condition()) return true;
  }
  return false;
}

/** Waits until what Orca has said since the last action, joined by spaces, matches each pattern. */
export async function hear(...patterns: RegExp[]): Promise<void> {
  const matches = () => patterns.every((pattern) => pattern.test(spoken().join(' ')));
  if (!(await eventually(matches))) assert.fail(`Orca never said ${patterns}. It said ${JSON.stringify(spoken())}.`);
}

/** Changes a live region, which Orca speaks only after whatever it had to say before. */
async function passMark(): Promise<void> {
  const mark = `Mark ${++marks}`;
  await page.evaluate(async (text) => {
    await Promise.all([...document.querySelectorAll('*')].map((element) => element.updateComplete));
    await new Promise(requestAnimationFrame);
    document.getElementById('mark')!.textContent = text;
  }, mark);
  assert.ok(await eventually(() => transcript.lines.includes(mark, since)), 'Orca has stopped speaking.');
}

/** All that Orca has said since the last action, once it has finished: for asserting what it did not say. */
export async function allSaid(): Promise<string> {
  await passMark();
  // The browser sends changes in batches, and the first mark may have overtaken one of its own batch.
  await passMark();
  return spoken().join(' ');
}

/** How many times Orca has said something since the last action. */
export async function timesSaid(pattern: RegExp): Promise<number> {
  return (await allSaid()).match(new RegExp(pattern, `${pattern.flags}g`))?.length ?? 0;
}

/** Starts a new action that is not a key press, such as a server's reply: only what is said from now on counts. */
export function listenAfresh(): void {
  since = transcript.lines.length;
}

/** Presses each key in turn, by its X name: `Tab`, `shift+Tab`, `Return`, `space`, `Down`, `ctrl+a`, `Escape`. */
export async function press(...keys: string[]): Promise<void> {
  // Orca decides what a key means from where it believes the focus is, and may not have caught up.
  await passMark();
  listenAfresh();
  await xdotool('key', '--delay', '50', ...keys);
}

export async function type(text: string): Promise<void> {
  await passMark();
  listenAfresh();
  await xdotool('type', '--delay', '50', text);
}

/** Shows a page with every element defined. The focus is on a button before the markup, one Tab away from it. */
export async function open(body: string): Promise<Page> {
  const start = `Start ${++marks}`;
  markup = `<!doctype html><html lang="en"><title>Test</title><script src="/elements.js"></script>
    <button id="start" style="display: block; width: 100%; height: 300px">${start}</button>
    <main>${body}</main><div id="mark" aria-live="polite"></div>`;
  listenAfresh();
  await page.goto(origin);
  // The focus starts in the address bar. The browser drops a click that comes before the page is painted.
  const isOnStart = async () =>
    spoken().some((line) => line.includes(`${start} push button`)) &&
    (await page.evaluate(() => document.activeElement!.id === 'start'));
  const clickStart = async () => {
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await xdotool('mousemove', '640', '300', 'click', '1');
    return eventually(isOnStart, 2000);
  };
  assert.ok(await eventually(clickStart, 2 * PATIENCE), `Orca never came to the page: ${JSON.stringify(spoken())}`);
  listenAfresh();
  return page;
}
