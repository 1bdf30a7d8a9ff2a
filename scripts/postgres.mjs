// A throwaway PostgreSQL from the installed binaries, in a temporary folder and on a free loopback port.
// `node scripts/postgres.mjs COMMAND...` runs a command with ACE_TEST_POSTGRES set to its URL.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onPath } from './chromium.mjs';
import { runAsProgram, throwaway } from './throwaway.mjs';

const DEBIAN = '/usr/lib/postgresql';
const SERVER = { name: 'postgres', user: 'postgres', stopSignal: 'SIGQUIT', readyWords: 'ready to accept connections' };

function findBinaries() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const initdb = versions.map((version) => join(DEBIAN, version, 'bin/initdb')).find(existsSync) ?? onPath('initdb');
  if (!initdb) throw new Error('No PostgreSQL found. Install it (apt-get install postgresql), or put initdb on PATH.');
  return dirname(realpathSync(initdb));
}

/**
 * Starts a server with these extra settings, and resolves to `{ url, stop, halt, resume }`. `halt` ends it as a crash
 * would, and `resume` starts it again with its data and port. Nothing that it writes is synced to disk.
 */
export async function startPostgres(settings = {}) {
  const binaries = findBinaries();
  const { folder, own, run, launch, halt, stop } = await throwaway(SERVER);
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const password = randomBytes(16).toString('hex');

  function flagsFor(port) {
    const all = { fsync: 'off', ...settings, port, listen_addresses: '127.0.0.1', unix_socket_directories: '' };
    return ['-D', data, ...Object.entries(all).map(([name, value]) => `--${name}=${value}`)];
  }
  const launchOn = (port) => launch(join(binaries, 'postgres'), flagsFor, port);

  try {
    writeFileSync(passwordFile, password, { mode: 0o600 });
    own(passwordFile);
    const locale = process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8';
    const access = ['--username=ace', '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
    const language = ['--encoding=UTF8', `--locale=${locale}`, '--lc-messages=C'];
    await run(join(binaries, 'initdb'), [data, '--no-sync', ...access, ...language]);
    const port = await launchOn();
    return { url: `postgres://ace:${password}@127.0.0.1:${port}/postgres`, stop, halt, resume: () => launchOn(port) };
  } catch (error) {
    await stop();
    throw error;
  }
}

await runAsProgram(import.meta.filename, async () => {
  const { url, stop } = await startPostgres();
  return { env: { ACE_TEST_POSTGRES: url }, stop };
});
