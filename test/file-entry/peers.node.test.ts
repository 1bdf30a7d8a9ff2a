// An app that has installed the package and its dependencies, but no optional peer.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { temporaryFolder } from '../server/harness.js';
import { DIST } from './built.js';

const PROJECT = join(import.meta.dirname, '../..');
const DEPENDENCIES = [
  'lit',
  'lit-html',
  'lit-element',
  '@lit/reactive-element',
  '@lit-labs/ssr-dom-shim',
  '@fastify/busboy',
];

function appWith(source) {
  const app = temporaryFolder();
  const copy = (from, to) =>
    cpSync(from, join(app, 'node_modules', to), { recursive: true, filter: (path) => !/\.(map|ts)$/.test(path) });
  mkdirSync(join(app, 'node_modules/ace-elements'), { recursive: true });
  copy(DIST, 'ace-elements/dist');
  copy(join(PROJECT, 'package.json'), 'ace-elements/package.json');
  for (const name of DEPENDENCIES) copy(join(PROJECT, 'node_modules', name), name);
  writeFileSync(join(app, 'main.mjs'), source);
  return join(app, 'main.mjs');
}

test('bundles the file entry with esbuild and Rollup, with no Node code', async () => {
  const main = appWith("import 'ace-elements/file-entry';");
  const built = await build({ entryPoints: [main], bundle: true, write: false, metafile: true, logLevel: 'silent' });
  assert.deepEqual(
    Object.keys(built.metafile.inputs).filter((path) => /dist.server|busboy/.test(path)),
    [],
  );
  assert.match(built.outputFiles[0].text, /ace-file-entry/);

  const bundle = await rollup({ input: main, plugins: [nodeResolve({ browser: true })], onwarn() {} });
  const { output } = await bundle.generate({ format: 'iife', file: 'app.js', inlineDynamicImports: true });
  const fetched = output[0].dynamicImports.filter((name) => name !== 'app.js');
  assert.deepEqual([output[0].imports, fetched], [[], ['tus-js-client']]);
});

test('imports the handler and the element in Node', () => {
  const main = appWith(
    `import { createUploadHandler } from 'ace-elements/server';
     import { AceFileEntry } from 'ace-elements/file-entry';
     console.log(typeof createUploadHandler().fetch, typeof AceFileEntry);`,
  );
  assert.equal(`${execFileSync(process.execPath, [main])}`.trim(), 'function function');
});
