// `node scripts/sqlite.mjs COMMAND...` compiles better-sqlite3 in a temporary folder, and runs a command with
// ACE_TEST_SQLITE set to that package's folder. It needs g++, make, Python and the headers that come with Node.
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run, runAsProgram } from './throwaway.mjs';

/** The next major version needs Node 22. */
const DRIVER = 'better-sqlite3@12.11.1';

await runAsProgram(import.meta.filename, async () => {
  const folder = await mkdtemp(join(tmpdir(), 'ace-sqlite-'));
  const stop = () => rm(folder, { recursive: true, force: true });
  const env = {
    ...process.env,
    // Optimised, it takes minutes to compile.
    CFLAGS: '-O0',
    CXXFLAGS: '-O0',
    npm_config_build_from_source: 'true',
    npm_config_nodedir: join(await realpath(process.execPath), '../..'),
  };
  try {
    await run('npm', ['install', '--prefix', folder, '--no-audit', '--no-fund', DRIVER], { env });
  } catch (error) {
    await stop();
    throw error;
  }
  return { env: { ACE_TEST_SQLITE: join(folder, 'node_modules/better-sqlite3') }, stop };
});
