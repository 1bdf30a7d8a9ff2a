// Bundles each grid's page, serves it on loopback, and opens it in Chromium with no way out to the network.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { CACHE } from './dataset.mjs';
import { VIEWPORT } from './page/method.mjs';

const here = import.meta.dirname;
const DIST = resolve(process.env.ACE_DIST ?? resolve(here, '../../dist'));

export const GRIDS = {
  ours: { title: 'ace-elements', folder: '../..' },
  'ag-grid': { title: 'AG Grid', folder: '../node_modules/ag-grid-community' },
  tabulator: { title: 'Tabulator', folder: '../node_modules/tabulator-tables' },
  vaadin: { title: 'Vaadin Grid', folder: '../node_modules/@vaadin/grid' },
  revogrid: { title: 'RevoGrid', folder: '../node_modules/@revolist/revogrid' },
};

export const versionOf = (grid) => JSON.parse(readFileSync(resolve(here, GRIDS[grid].folder, 'package.json'))).version;

const noTelemetry = {
  name: 'no-telemetry',
  setup(bundler) {
    bundler.onLoad({ filter: /vaadin-usage-statistics/ }, () => ({ contents: 'export function usageStatistics() {}' }));
  },
};

/** The files of a grid's page, by name. */
async function bundle(grid) {
  const contents = `
    import * as adapter from './grids/${grid}.mjs';
    import * as actions from './page/actions.mjs';
    import * as extras from './page/extras.mjs';
    actions.state.adapter = adapter;
    globalThis.bench = { ...actions, ...extras };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here },
    outfile: 'page.js',
    write: false,
    bundle: true,
    minify: true,
    logLevel: 'error',
    plugins: [noTelemetry],
  });
  const [js, css = ''] = outputFiles.map((file) => file.text);
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><style>${css}</style>
    <body style="margin: 0; overflow: hidden; font: 14px sans-serif"><div id="grid" style="height: 100vh"></div>
    ${grid === 'ours' ? '<script src="dist/ace-elements.min.js"></script>' : ''}<script src="${grid}.js"></script>`;
  return { [`${grid}.html`]: html, [`${grid}.js`]: js };
}

async function serve(grids) {
  const app = express().use('/dist', express.static(DIST)).use(express.static(CACHE));
  for (const grid of grids) {
    for (const [name, text] of Object.entries(await bundle(grid))) {
      app.get(`/${name}`, (request, response) => response.type(name.split('.')[1]).send(text));
    }
  }
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

export async function openStage(grids) {
  if (grids.includes('ours') && !existsSync(resolve(DIST, 'ace-elements.min.js'))) {
    throw new Error(`There is no ace-elements.min.js in ${DIST}. Run "npm run build".`);
  }
  const server = await serve(grids);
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
