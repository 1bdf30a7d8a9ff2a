// A throwaway MySQL, as conda-forge builds it, in a temporary folder and on a free loopback port. Debian has none.
// `node scripts/mysql.mjs COMMAND...` runs a command with ACE_TEST_MYSQL set to its URL. It needs micromamba.
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from './chromium.mjs';
import { run, runAsProgram, throwaway } from './throwaway.mjs';

const PACKAGE = 'mysql-server=8.4';
const SERVER = { name: 'mysql', user: 'nobody', stopSignal: 'SIGKILL', readyWords: 'mysqld: ready for connections' };

await runAsProgram(import.meta.filename, async () => {
  if (!onPath('micromamba')) throw new Error('No micromamba found, to install MySQL with. Put it on PATH.');
  const server = await throwaway(SERVER);
  const at = (path) => join(server.folder, path);
  const program = at('mysql/bin/mysqld');
  const password = randomBytes(16).toString('hex');
  const flags = [
    '--no-defaults',
    `--datadir=${at('data')}`,
    `--tmpdir=${server.folder}`,
    '--innodb-flush-log-at-trx-commit=0',
    '--skip-log-bin',
    '--skip-name-resolve',
    '--mysqlx=off',
  ];

  try {
    await run('micromamba', ['create', '-qy', '-p', at('mysql'), '--override-channels', '-c', 'conda-forge', PACKAGE]);
    const user = `ace@'127.0.0.1'`;
    const statements = `create user ${user} identified by '${password}';\ngrant all on *.* to ${user};\n`;
    writeFileSync(at('first.sql'), statements, { mode: 0o600 });
    server.own(at('first.sql'));
    await server.run(program, [...flags, '--initialize']);
    const access = ['--bind-address=127.0.0.1', `--socket=${at('socket')}`, `--init-file=${at('first.sql')}`];
    const port = await server.launch(program, (free) => [...flags, ...access, `--port=${free}`]);
    // With no TLS, the driver needs the server's key to send the password.
    const url = `mysql://ace:${password}@127.0.0.1:${port}/?allowPublicKeyRetrieval=true`;
    return { env: { ACE_TEST_MYSQL: url }, stop: server.stop };
  } catch (error) {
    await server.stop();
    throw error;
  }
});
