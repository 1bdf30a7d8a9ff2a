// A throwaway S3 server (OpenStack Swift with its S3 layer), in a temporary folder and on free loopback ports.
// `node scripts/s3.mjs COMMAND...` runs a command with S3_ENDPOINT set to its URL.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { constants, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onPath } from './chromium.mjs';

const HOST = '127.0.0.1';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const STORES = ['account', 'container', 'object'];
const PACKAGES = 'swift-proxy swift-account swift-container swift-object memcached';
const CREDENTIALS = { accessKeyId: 'test:tester', secretAccessKey: 'testing' };

/** Writes the rings that tell the proxy where each store listens. Its arguments are pairs of a file and a port. */
const WRITE_RINGS = `
import sys
from swift.common.ring import RingBuilder
for path, port in zip(sys.argv[1::2], map(int, sys.argv[2::2])):
    builder = RingBuilder(part_power=2, replicas=1, min_part_hours=0)
    builder.add_dev({'region': 1, 'zone': 1, 'ip': '${HOST}', 'port': port, 'device': 'disk', 'weight': 1,
                     'replication_ip': '${HOST}', 'replication_port': port})
    builder.rebalance()
    builder.get_ring().save(path)
`;

/** The settings of an `S3Client` for this server. They hold keys and an endpoint, so the SDK looks nowhere else. */
export function clientConfig(endpoint = process.env.S3_ENDPOINT) {
  if (!endpoint) throw new Error('S3_ENDPOINT is not set. Run this through scripts/s3.mjs.');
  return {
    endpoint,
    region: 'us-east-1',
    credentials: { ...CREDENTIALS },
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  };
}

/**
 * Makes a bucket that pages of any origin may send to. Swift has no PutBucketCors, so this goes through its own API,
 * where the parts of multipart uploads have a second container.
 */
export async function createBucket(name, endpoint = process.env.S3_ENDPOINT) {
  const { credentials } = clientConfig(endpoint);
  const login = await fetch(`${endpoint}/auth/v1.0`, {
    headers: { 'x-auth-user': credentials.accessKeyId, 'x-auth-key': credentials.secretAccessKey },
  });
  if (!login.ok) throw new Error(`Swift refused the test keys: HTTP ${login.status}`);
  for (const container of [name, `${name}+segments`]) {
    const reply = await fetch(`${login.headers.get('x-storage-url')}/${encodeURIComponent(container)}`, {
      method: 'PUT',
      headers: {
        'x-auth-token': login.headers.get('x-auth-token'),
        'x-container-meta-access-control-allow-origin': '*',
      },
    });
    if (!reply.ok) throw new Error(`Swift did not make the container ${container}: HTTP ${reply.status}`);
  }
}

/** A different free port for each name. */
async function freePorts(names) {
  const probes = names.map(() => createServer().listen(0, HOST));
  await Promise.all(probes.map((probe) => once(probe, 'listening')));
  const ports = Object.fromEntries(names.map((name, i) => [name, probes[i].address().port]));
  await Promise.all(probes.map((probe) => once(probe.close(), 'close')));
  return ports;
}

function toIni(sections) {
  const lines = Object.entries(sections).flatMap(([section, settings]) => [
    `[${section}]`,
    ...Object.entries(settings).map(([name, value]) => `${name} = ${value}`),
  ]);
  return `${lines.join('\n')}\n`;
}

function proxySections(cachePort) {
  const filters = {
    catch_errors: {},
    gatekeeper: {},
    memcache: { memcache_servers: `${HOST}:${cachePort}` },
    listing_formats: {},
    s3api: { location: 'us-east-1', cors_preflight_allow_origin: '*' },
    tempauth: { user_test_tester: `${CREDENTIALS.secretAccessKey} .admin` },
    copy: {},
    slo: {},
    dlo: {},
  };
  const sections = Object.entries(filters).map(([name, more]) => [
    `filter:${name}`,
    { use: `egg:swift#${name}`, ...more },
  ]);
  return {
    'pipeline:main': { pipeline: [...Object.keys(filters), 'proxy-server'].join(' ') },
    'app:proxy-server': { use: 'egg:swift#proxy', account_autocreate: true, node_timeout: 60, conn_timeout: 10 },
    ...Object.fromEntries(sections),
  };
}

const storeSections = (store) => ({
  'pipeline:main': { pipeline: `${store}-server` },
  [`app:${store}-server`]: { use: `egg:swift#${store}` },
});

/** Writes the rings and a `.conf` for each of Swift's servers. */
async function configure(folder, ports) {
  const devices = join(folder, 'devices');
  mkdirSync(join(devices, 'disk'), { recursive: true });
  for (const name of [...STORES, 'proxy']) {
    const DEFAULT = {
      bind_ip: HOST,
      bind_port: ports[name],
      bind_timeout: 1,
      workers: 1,
      user: userInfo().username,
      swift_dir: folder,
      devices,
      mount_check: false,
      disable_fallocate: true,
      fallocate_reserve: 0,
      log_level: 'INFO',
      log_requests: false,
    };
    const sections = name === 'proxy' ? proxySections(ports.cache) : storeSections(name);
    writeFileSync(join(folder, `${name}.conf`), toIni({ DEFAULT, ...sections }));
  }
  const rings = STORES.flatMap((store) => [join(folder, `${store}.ring.gz`), String(ports[store])]);
  // Only the system's own Python sees Debian's packages.
  await promisify(execFile)('/usr/bin/python3', ['-c', WRITE_RINGS, ...rings]);
}

/** Resolves when this very process says `words`, so nothing ever connects to another server by mistake. */
function ready(server, words) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.setEncoding('utf8').on('data', function watch(text) {
      if (!(log += text).includes(words)) return;
      server.stderr.off('data', watch).resume();
      resolve();
    });
    server.once('error', reject).once('close', () => reject(new Error(`${server.spawnfile} did not start:\n${log}`)));
  });
}

/** Kills a server that was started detached, with the workers that it has forked. */
function killGroup(server) {
  try {
    if (server.pid) process.kill(-server.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Starts a server and resolves to `{ endpoint, stop }`. It is also stopped, and its folder removed, when this process ends. */
export async function startS3() {
  const programs = ['memcached', ...[...STORES, 'proxy'].map((name) => `swift-${name}-server`)];
  const missing = programs.find((program) => !onPath(program));
  if (missing) throw new Error(`No ${missing} found. Install the S3 server: apt-get install ${PACKAGES}`);
  const folder = mkdtempSync(join(tmpdir(), 'ace-s3-'));
  const servers = [];

  const exitUnlessHandled = (signal) =>
    process.listenerCount(signal) > 1 || process.exit(128 + constants.signals[signal]);
  function stop() {
    process.off('exit', stop);
    for (const signal of SIGNALS) process.off(signal, exitUnlessHandled);
    servers.splice(0).forEach(killGroup);
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
  function launch(program, args, readyWords) {
    // Detached, so that Ctrl+C reaches only this process, which then stops the servers.
    const server = spawn(program, args, { cwd: folder, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
    servers.push(server);
    return ready(server, readyWords);
  }
  process.on('exit', stop);
  for (const signal of SIGNALS) process.on(signal, exitUnlessHandled);

  for (let attempt = 1; ; attempt++) {
    try {
      const ports = await freePorts([...STORES, 'proxy', 'cache']);
      await configure(folder, ports);
      const cacheFlags = ['-u', 'nobody', '-l', HOST, '-p', String(ports.cache), '-U', '0', '-vv'];
      await Promise.all([
        launch('memcached', cacheFlags, 'server listening'),
        ...[...STORES, 'proxy'].map((name) =>
          launch(`swift-${name}-server`, [join(folder, `${name}.conf`), '--verbose'], 'Started child'),
        ),
      ]);
      return { endpoint: `http://${HOST}:${ports.proxy}`, stop };
    } catch (error) {
      // Another program may take a port between the probe and the start.
      if (attempt < 3 && /already in use|Could not bind/.test(error.message)) {
        servers.splice(0).forEach(killGroup);
      } else {
        stop();
        throw error;
      }
    }
  }
}

async function main([command, ...args]) {
  if (!command) throw new Error('Usage: node scripts/s3.mjs COMMAND...');
  const { endpoint, stop } = await startS3();
  try {
    const env = { ...process.env, S3_ENDPOINT: endpoint, AWS_EC2_METADATA_DISABLED: 'true' };
    const child = spawn(command, args, { stdio: 'inherit', env });
    for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
    const [code, signal] = await once(child, 'exit');
    return code ?? 128 + constants.signals[signal];
  } finally {
    stop();
  }
}

if (process.argv[1] && existsSync(process.argv[1]) && realpathSync(process.argv[1]) === import.meta.filename) {
  process.exitCode = await main(process.argv.slice(2)).catch((error) => {
    console.error(error.message);
    return 1;
  });
}
