// Prints the minified, gzipped sizes, with Lit inside, and says which miss their budgets.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { classicScript } from '../rollup.config.mjs';

const dist = resolve(process.env.ACE_DIST ?? resolve(import.meta.dirname, '../dist'));
const SCRIPT = 'ace-elements.min.js';

// In kB of 1000 bytes.
const SCRIPT_BUDGET = 130;
const FAMILY_BUDGETS = { 'data-table': Infinity, tooltip: 22, 'file-entry': 22, 'tab-set': 22 };
/** What is known to miss its budget, with the size that it must not grow past. docs/performance.md says why. */
const CEILINGS = { [SCRIPT]: 207, 'file-entry': 22.5 };

function fail(problem) {
  console.error(problem);
  process.exitCode = 1;
}

function report(name, code, budget = Infinity) {
  const size = gzipSync(code, { level: 9 }).length / 1000;
  console.log(`${name.padEnd(36)}${size.toFixed(1).padStart(6)} kB${budget < Infinity ? `  (budget ${budget})` : ''}`);
  if (size <= budget) return;
  const miss = `${name} misses its budget of ${budget} kB by ${Math.round((size - budget) * 1000)} bytes.`;
  if (size <= CEILINGS[name]) console.log(`  ${miss}`);
  else fail(miss);
}

/** One family as an app's bundler gives it: a module, minified as the script is, without the parts that it loads later. */
async function scriptOf(family) {
  const { output, ...input } = classicScript(resolve(dist, family, 'index.js'));
  const build = await rollup(input);
  const [script] = (await build.generate({ ...output, format: 'es', banner: '', footer: '' })).output;
  return script.code;
}

if (existsSync(resolve(dist, SCRIPT))) {
  report(SCRIPT, readFileSync(resolve(dist, SCRIPT)), SCRIPT_BUDGET);
  for (const part of readdirSync(dist).filter((file) => /^ace-elements-.*\.min\.js$/.test(file))) {
    report(`  ${part}`, readFileSync(resolve(dist, part)));
  }
  for (const [family, budget] of Object.entries(FAMILY_BUDGETS)) report(family, await scriptOf(family), budget);
} else fail(`There is no ${resolve(dist, SCRIPT)}. Run "npm run build" first.`);
