// Runs the given Node tests, or every test/**/*.node.test.ts. Node 20 expands no globs itself.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const given = process.argv.slice(2);
const all = readdirSync('test', { recursive: true })
  .filter((file) => file.endsWith('.node.test.ts'))
  .map((file) => join('test', file));
// Each file has a process of its own, so the timeout ends even an endless loop that a fuzzer finds.
const flags = ['--import=tsx', '--test', '--test-reporter=spec', '--test-concurrency=1', '--test-timeout=600000'];

process.exit(
  spawnSync(process.execPath, [...flags, ...(given.length ? given : all)], { stdio: 'inherit' }).status ?? 1,
);
