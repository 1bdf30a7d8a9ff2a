// A throwaway PostgreSQL from the installed binaries, in a temporary folder and on a free loopback port.
// `node scripts/postgres.mjs COMMAND...` runs a command with ACE_TEST_POSTGRES set to its URL.
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { constants, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { onPath } from './chromium.mjs';

const DEBIAN = '/usr/lib/postgresql';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const run = promisify(execFile);

function findBinaries() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const initdb = versions.map((version) => join(DEBIAN, version, 'bin/initdb')).find(existsSync) ?? onPath('initdb');
  if (!initdb) throw new Error('No PostgreSQL found. Install it (apt-get install postgresql), or put initdb on PATH.');
  return dirname(realpathSync(initdb));
}

/** PostgreSQL refuses to run as root. */
async function findAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => run('id', [flag, 'postgres']).then(({ stdout }) => Number(stdout));
  const [uid, gid] = await Promise.all(['-u', '-g'].map(id)).catch((cause) => {
    throw new Error('There is no postgres user to run the server as. Add one, or do not run this as root.', { cause });
  });
  return { uid, gid };
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Resolves when this very process says that it is ready, so nothing ever connects to another server by mistake. */
function ready(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.setEncoding('utf8').on('data', function watch(text) {
      if (!(log += text).includes('ready to accept connections')) return;
      server.stderr.off('data', watch).resume();
      resolve();
    });
    server.once('error', reject).once('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}

/**
 * Starts a server with these extra settings, and resolves to `{ url, stop }`. It is also stopped, and its folder
 * removed, when this process ends. Nothing that it writes is synced to disk.
 */
export async function startPostgres(settings = {}) {
  const binaries = findBinaries();
  const account = await findAccount();
  const folder = mkdtempSync(join(tmpdir(), 'ace-postgres-'));
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const password = randomBytes(16).toString('hex');
  // Detached, so that Ctrl+C reaches only this process, which then stops the server.
  const options = { ...account, cwd: folder, env: { PATH: process.env.PATH }, detached: true };
  let server;

  const exitUnlessHandled = (signal) =>
    process.listenerCount(signal) > 1 || process.exit(128 + constants.signals[signal]);
  function discard() {
    process.off('exit', discard);
    for (const signal of SIGNALS) process.off(signal, exitUnlessHandled);
    server?.kill('SIGQUIT');
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
  async function stop() {
    if (server?.kill('SIGQUIT')) await once(server, 'exit');
    discard();
  }
  process.on('exit', discard);
  for (const signal of SIGNALS) process.on(signal, exitUnlessHandled);

  try {
    writeFileSync(passwordFile, password, { mode: 0o600 });
    if (account) for (const path of [folder, passwordFile]) chownSync(path, account.uid, account.gid);
    const locale = process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8';
    const access = ['--username=ace', '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
    const language = ['--encoding=UTF8', `--locale=${locale}`, '--lc-messages=C'];
    await run(join(binaries, 'initdb'), [data, '--no-sync', ...access, ...language], options);

    for (let attempt = 1; ; attempt++) {
      const port = await freePort();
      const all = { fsync: 'off', ...settings, port, listen_addresses: '127.0.0.1', unix_socket_directories: '' };
      const flags = Object.entries(all).map(([name, value]) => `--${name}=${value}`);
      server = spawn(join(binaries, 'postgres'), ['-D', data, ...flags], {
        ...options,
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      try {
        await ready(server);
        return { url: `postgres://ace:${password}@127.0.0.1:${port}/postgres`, stop };
      } catch (error) {
        // Another program may take the port between the probe and the start.
        if (attempt === 3 || !error.message.includes('could not bind')) throw error;
      }
    }
  } catch (error) {
    await stop();
    throw error;
  }
}

async function main([command, ...args]) {
  if (!command) throw new Error('Usage: node scripts/postgres.mjs COMMAND...');
  const { url, stop } = await startPostgres();
  try {
    const child = spawn(command, args, { stdio: 'inherit', env: { ...process.env, ACE_TEST_POSTGRES: url } });
    for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
    const [code, signal] = await once(child, 'exit');
    return code ?? 128 + constants.signals[signal];
  } finally {
    await stop();
  }
}

if (process.argv[1] && existsSync(process.argv[1]) && realpathSync(process.argv[1]) === import.meta.filename) {
  process.exitCode = await main(process.argv.slice(2)).catch((error) => {
    console.error(error.message);
    return 1;
  });
}
