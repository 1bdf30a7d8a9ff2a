import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import {
  a11ySnapshotPlugin,
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { register } from 'tsx/esm/api';
import { findChromium } from './scripts/chromium.mjs';
import { routesIn } from './scripts/routes.mjs';
import { bundlePlugin } from './test/build/bundle-plugin.mjs';
import { commonJsPlugin } from './test/build/common-js-plugin.mjs';
import { throughReactPlugin } from './test/react/through-react-plugin.mjs';
import { driverPlugin } from './test/support/driver-plugin.mjs';
import { failuresReporter } from './test/support/failures-reporter.mjs';

// Lets the test routes import the server's TypeScript source.
register();
const serveRoute = routesIn(new URL('test/routes/', import.meta.url));

const LAUNCHERS = {
  chromium: async () => chromeLauncher({ launchOptions: await findChromium() }),
  firefox: async () => (await import('./scripts/firefox.mjs')).firefoxLauncher(),
  webkit: async () => (await import('./scripts/webkit.mjs')).webkitLauncher(),
};
// Desktops and editors also set BROWSER, to the path of the program that opens links.
const browser = /^\w+$/.test(process.env.BROWSER ?? '') ? process.env.BROWSER : 'chromium';
if (!Object.hasOwn(LAUNCHERS, browser)) {
  throw new Error(`BROWSER is "${browser}". Set it to one of ${Object.keys(LAUNCHERS).join(', ')}.`);
}

// How long the random user goes on, and from where.
const { STEPS = 80, SEED = 1 } = process.env;
const define = { 'import.meta.env': JSON.stringify({ steps: Number(STEPS), seed: Number(SEED) }) };

export default {
  files: [process.env.REACT ? 'test/data-table/**/*.test.ts' : 'test/**/*.test.ts', '!test/**/*.node.test.ts'],
  hostname: '127.0.0.1',
  nodeResolve: { exportConditions: ['browser', 'production'], browser: true },
  // Pages share one keyboard and one pointer.
  concurrency: 1,
  browsers: [await LAUNCHERS[browser]()],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: Math.max(600_000, STEPS * 1000),
  testFramework: { config: { timeout: 60_000 } },
  reporters: [defaultReporter(), failuresReporter()],
  middleware: [
    async (context, next) => {
      if (!context.path.startsWith('/api/')) return next();
      context.respond = false;
      context.res.statusCode = 200;
      if (!(await serveRoute(context.req, context.res))) context.res.writeHead(404).end();
    },
  ],
  plugins: [
    ...(process.env.BUNDLE ? [await bundlePlugin()] : []),
    ...(process.env.REACT ? [throughReactPlugin()] : []),
    commonJsPlugin(['papaparse']),
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json', define }),
    a11ySnapshotPlugin(),
    emulateMediaPlugin(),
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
    driverPlugin(),
  ],
};
