// Prints the minified, gzipped sizes, with Lit inside. Fails past a limit, or if a bundle holds what it should not.
import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { classicScript } from '../rollup.config.mjs';

const dist = resolve(process.env.ACE_DIST ?? resolve(import.meta.dirname, '../dist'));
const script = resolve(dist, 'ace-elements.min.js');

// In kB of 1000 bytes.
const SCRIPT_LIMIT = 65;
const FAMILY_LIMITS = { 'data-table': Infinity, tooltip: 20, 'file-entry': Infinity, 'tab-set': 20 };
const FAMILIES = Object.keys(FAMILY_LIMITS);
const NODE_ONLY = /^server\/|node_modules\/(@fastify|@tus|kysely)\//;

function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

function report(name, code, limit) {
  const size = gzipSync(code, { level: 9 }).length / 1000;
  console.log(`${name.padEnd(20)}${size.toFixed(1).padStart(6)} kB${limit < Infinity ? `  (limit ${limit})` : ''}`);
  if (size > limit) fail(`${name} is ${Math.round((size - limit) * 1000)} bytes over its limit of ${limit} kB.`);
}

/** Bundles an entry as the script is bundled, and fails if it reaches Node code or one of these families. */
async function bundle(entry, strangers) {
  const { output, ...input } = classicScript(resolve(dist, entry));
  // Whatever is imported counts, even if tree shaking would drop it here: another bundler might not.
  const isForbidden = (id, importer, isResolved) => {
    const file = relative(dist, id).replaceAll('\\', '/');
    return isResolved && (NODE_ONLY.test(file) || strangers.includes(file.split('/')[0]));
  };
  const build = await rollup({ ...input, external: isForbidden, logLevel: 'silent' });
  const [chunk] = (await build.generate({ ...output, inlineDynamicImports: true })).output;
  for (const id of chunk.imports)
    fail(`${entry} imports ${id}, which is Node code or another family. Move what it needs to core/.`);
  return chunk.code;
}

if (existsSync(script)) {
  report('ace-elements.min.js', readFileSync(script), SCRIPT_LIMIT);
  for (const family of FAMILIES) {
    const strangers = FAMILIES.filter((other) => other !== family);
    report(family, await bundle(`${family}/index.js`, strangers), FAMILY_LIMITS[family]);
  }
} else fail(`There is no ${script}. Run "npm run build" first.`);
