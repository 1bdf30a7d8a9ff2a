// Bundles each grid's page, serves it on loopback, and opens it in Chromium with no way out to the network.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { CACHE } from './dataset.mjs';
import { GRIDS } from './grids.mjs';
import { VIEWPORT } from './page/method.mjs';

const here = import.meta.dirname;
const PERSPECTIVE = resolve(here, '../node_modules/@perspective-dev');
const SCRIPT = 'ace-elements.min.js';

/** The files of a grid's page, by name. */
async function bundle(grid, isOurs) {
  const contents = `
    import * as adapter from './grids/${GRIDS[grid].adapter ?? grid}.mjs';
    import * as actions from './page/actions.mjs';
    import * as exported from './page/exports.mjs';
    import * as extras from './page/extras.mjs';
    import * as feed from './page/feed.mjs';
    import * as paste from './page/paste.mjs';
    import * as reshape from './page/reshape.mjs';
    import * as scrolling from './page/scrolling.mjs';
    actions.state.adapter = adapter;
    globalThis.bench = { ...actions, ...exported, ...extras, ...feed, ...paste, ...reshape, ...scrolling };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here },
    outfile: 'page.js',
    write: false,
    bundle: true,
    minify: true,
    logLevel: 'error',
    external: ['/perspective/*'],
  });
  const [js, css = ''] = outputFiles.map((file) => file.text);
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><style>${css}</style>
    <body style="margin: 0; overflow: hidden; font: 14px sans-serif"><div id="grid" style="height: 100vh"></div>
    ${isOurs ? `<script src="${grid}/${SCRIPT}"></script>` : ''}<script src="${grid}.js"></script>`;
  return { [`${grid}.html`]: html, [`${grid}.js`]: js };
}

async function serve(grids, builds) {
  const app = express().use('/perspective', express.static(PERSPECTIVE)).use(express.static(CACHE));
  for (const grid of grids) {
    if (builds[grid]) app.use(`/${grid}`, express.static(builds[grid]));
    for (const [name, text] of Object.entries(await bundle(grid, grid in builds))) {
      app.get(`/${name}`, (request, response) => response.type(name.split('.')[1]).send(text));
    }
  }
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** `builds` has the folder of the built script for each grid that is ours. */
export async function openStage(grids, builds) {
  for (const folder of grids.flatMap((grid) => builds[grid] ?? [])) {
    if (!existsSync(resolve(folder, SCRIPT))) throw new Error(`There is no ${SCRIPT} in ${folder}. Build it first.`);
  }
  const server = await serve(grids, builds);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await launchChromium(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
  return {
    browserVersion: browser.version(),

    /** Runs `work({page, cdp, call})` on a fresh page. `call(name, argument)` runs one of the page's actions. */
    async visit(grid, work) {
      const page = await browser.newPage({ viewport: VIEWPORT });
      try {
        page.on('pageerror', (error) => console.warn(`${grid}: ${error.message}`));
        await page.route(
          (url) => url.origin !== origin,
          (route) => route.abort(),
        );
        await page.goto(`${origin}/${grid}.html`);
        const cdp = await page.context().newCDPSession(page);
        const call = (name, argument) =>
          page
            .evaluate(([name, argument]) => globalThis.bench[name](argument), [name, argument])
            .catch((cause) => {
              throw new Error(`${name}: ${cause.message.split('\n')[0].replace(/^page.evaluate: (Error: )?/, '')}`, {
                cause,
              });
            });
        return await work({ page, cdp, call });
      } finally {
        await page.close();
      }
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}
