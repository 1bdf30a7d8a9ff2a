// What the scripts that start a database share: a temporary folder, a free loopback port, and a sure end.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
export const run = promisify(execFile);

/** Database servers refuse to run as root. */
async function findAccount(user) {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => run('id', [flag, user]).then(({ stdout }) => Number(stdout));
  const [uid, gid] = await Promise.all(['-u', '-g'].map(id)).catch((cause) => {
    throw new Error(`There is no ${user} user to run the server as. Add one, or do not run this as root.`, { cause });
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
function ready(server, words) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.setEncoding('utf8').on('data', function watch(text) {
      if (!(log += text).includes(words)) return;
      server.stderr.off('data', watch).resume();
      resolve();
    });
    server.once('error', reject).once('close', () => reject(new Error(`The server did not start:\n${log}`)));
  });
}

/**
 * A folder for one server, which runs as `user` if this process is root's. The server is ended by `stopSignal`, and the
 * folder removed, on `stop()` or when this process ends.
 */
export async function throwaway({ name, user, stopSignal, readyWords }) {
  const account = await findAccount(user);
  const folder = mkdtempSync(join(tmpdir(), `ace-${name}-`));
  // Detached, so that Ctrl+C reaches only this process, which then stops the server.
  const options = { ...account, cwd: folder, env: { PATH: process.env.PATH }, detached: true };
  const own = (path) => account && chownSync(path, account.uid, account.gid);
  let server;

  const exitUnlessHandled = (signal) =>
    process.listenerCount(signal) > 1 || process.exit(128 + constants.signals[signal]);
  function discard() {
    process.off('exit', discard);
    for (const signal of SIGNALS) process.off(signal, exitUnlessHandled);
    server?.kill(stopSignal);
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
  process.on('exit', discard);
  for (const signal of SIGNALS) process.on(signal, exitUnlessHandled);
  own(folder);

  async function halt() {
    if (server?.kill(stopSignal)) await once(server, 'exit');
  }

  /** Starts the server on a free port, or on the one that is given, and resolves to the port. */
  async function launch(command, flagsFor, givenPort) {
    for (let attempt = 1; ; attempt++) {
      const port = givenPort ?? (await freePort());
      server = spawn(command, flagsFor(port), { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
      try {
        await ready(server, readyWords);
        return port;
      } catch (error) {
        // Another program may take the port between the probe and the start.
        if (attempt === 3 || !error.message.includes('Address already in use')) throw error;
      }
    }
  }

  return { folder, own, launch, halt, run: (...command) => run(...command, options), stop: () => halt().then(discard) };
}

async function runBeside(start, [command, ...args]) {
  if (!command) throw new Error(`Usage: node ${process.argv[1]} COMMAND...`);
  const { env, stop } = await start();
  try {
    const child = spawn(command, args, { stdio: 'inherit', env: { ...process.env, ...env } });
    for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
    const [code, signal] = await once(child, 'exit');
    return code ?? 128 + constants.signals[signal];
  } finally {
    await stop();
  }
}

/** If `script` is the program, runs its arguments as a command, between `start()` and the `stop` that it gives with `env`. */
export async function runAsProgram(script, start) {
  if (!process.argv[1] || !existsSync(process.argv[1]) || realpathSync(process.argv[1]) !== script) return;
  process.exitCode = await runBeside(start, process.argv.slice(2)).catch((error) => {
    console.error(error.message);
    return 1;
  });
}
