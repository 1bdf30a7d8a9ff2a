// A throwaway MariaDB from the installed binaries, in a temporary folder and on a free loopback port.
// `node scripts/mariadb.mjs COMMAND...` runs a command with ACE_TEST_MYSQL set to its URL.
import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from './chromium.mjs';
import { runAsProgram, throwaway } from './throwaway.mjs';

const DEBIAN = '/usr/sbin/mariadbd';
const SERVER = { name: 'mariadb', user: 'mysql', stopSignal: 'SIGKILL', readyWords: 'ready for connections' };

/** Starts a server, and resolves to `{ url, stop }`. With no settings files, its own character set is latin1. */
async function startMariadb() {
  const program = existsSync(DEBIAN) ? DEBIAN : onPath('mariadbd');
  if (!program) throw new Error('No MariaDB found. Install it (apt-get install mariadb-server), or put it on PATH.');
  const { folder, own, run, launch, stop } = await throwaway(SERVER);
  const firstStatements = join(folder, 'first.sql');
  const password = randomBytes(16).toString('hex');
  const flags = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--tmpdir=${folder}`,
    '--innodb-log-file-size=16M',
    '--innodb-flush-log-at-trx-commit=0',
    '--skip-name-resolve',
  ];

  try {
    const grant = `grant all on *.* to ace@'127.0.0.1' identified by '${password}';\n`;
    writeFileSync(firstStatements, grant, { mode: 0o600 });
    own(firstStatements);
    await run('mariadb-install-db', [...flags, '--skip-test-db']);
    const access = ['--bind-address=127.0.0.1', `--socket=${join(folder, 'socket')}`, `--init-file=${firstStatements}`];
    const port = await launch(program, (free) => [...flags, ...access, `--port=${free}`]);
    return { url: `mysql://ace:${password}@127.0.0.1:${port}`, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

await runAsProgram(import.meta.filename, async () => {
  const { url, stop } = await startMariadb();
  return { env: { ACE_TEST_MYSQL: url }, stop };
});
