// Runs the given screen reader tests, or every test/screen-reader/*.orca.ts, on a private display with Orca listening.
// The tests get ORCA_LOG, a file with a line for each thing that Orca says.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { onPath } from './chromium.mjs';

const TESTS = 'test/screen-reader';
const BUS_LAUNCHER = '/usr/libexec/at-spi-bus-launcher';
const PROGRAMS = ['orca', 'Xvfb', 'dbus-daemon', 'dbus-send', 'openbox', 'xdotool'];
const PACKAGES = 'orca xvfb dbus at-spi2-core openbox xdotool xkb-data x11-xkb-utils chromium';
const PATIENCE = 60_000;

/** Orca runs this file as it starts. It has no synthesiser here, so its log is its only voice. */
const CUSTOMIZATIONS = `
from orca import debug, settings, speech

debug.debugFile.reconfigure(line_buffering=True)
speech.init = lambda: None
for name in ('sayAllOnLoad', 'enableKeyEcho', 'enableBraille', 'enableSound'):
    setattr(settings, name, False)
`;

if (!PROGRAMS.every((program) => onPath(program)) || !existsSync(BUS_LAUNCHER)) {
  console.error(`The screen reader tests need Linux with Debian's ${PACKAGES}.`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), 'ace-orca-'));
const env = {
  ...process.env,
  ACCESSIBILITY_ENABLED: '1',
  GSETTINGS_BACKEND: 'memory',
  // The tests know Orca's English words.
  LANGUAGE: 'en',
  ORCA_LOG: join(folder, 'orca.log'),
  XDG_DATA_HOME: folder,
  XDG_RUNTIME_DIR: folder,
  // Nothing may reach the desktop of whoever runs this.
  AT_SPI_BUS_ADDRESS: undefined,
  WAYLAND_DISPLAY: undefined,
};
const children = [];

/** Ends each program in turn, the last first. The next run's Orca would not start beside what is left of this one. */
async function stopAll() {
  for (let child = children.pop(); child; child = children.pop()) {
    // Orca would wait for a synthesiser to say goodbye.
    if (child.kill(child.spawnfile === 'orca' ? 'SIGKILL' : 'SIGTERM')) await once(child, 'exit');
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function start(program, args = [], stdio = 'ignore') {
  const child = spawn(program, args, { env, stdio });
  children.push(child);
  return child;
}

/** Starts a server that prints its address when it is ready. */
async function addressOf(program, args) {
  const input = start(program, args, ['ignore', 'pipe', 'ignore']).stdout;
  for await (const line of createInterface({ input })) return line;
  throw new Error(`${program} ended before it was ready.`);
}

async function succeeds(program, args) {
  const [status] = await once(spawn(program, args, { env, stdio: 'ignore' }), 'exit');
  return status === 0;
}

async function until(what, condition) {
  for (const deadline = Date.now() + PATIENCE; !(await condition()); await delay(100)) {
    if (Date.now() > deadline) throw new Error(`${what} did not start in ${PATIENCE / 1000} s.`);
  }
}

async function startDesktop() {
  env.DISPLAY = `:${await addressOf('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x1000x24', '-noreset', '-nolisten', 'tcp'])}`;
  env.DBUS_SESSION_BUS_ADDRESS = await addressOf('dbus-daemon', ['--session', '--nofork', '--print-address']);
  start(BUS_LAUNCHER, ['--launch-immediately', '--a11y=1', '--screen-reader=1']);
  // Without a window manager no window has the focus, and Orca speaks of none.
  start('openbox');
  const owner = ['--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.GetNameOwner', 'string:org.a11y.Bus'];
  await until('The accessibility bus', () => succeeds('dbus-send', ['--session', '--print-reply', ...owner]));
  await until('The window manager', () => succeeds('xdotool', ['get_num_desktops']));
}

async function startOrca() {
  mkdirSync(join(folder, 'orca'));
  writeFileSync(join(folder, 'orca/orca-customizations.py'), CUSTOMIZATIONS);
  const orca = start('orca', ['--debug-file', env.ORCA_LOG]);
  await until('Orca', () => {
    if (orca.exitCode !== null) throw new Error('Orca ended as it started. It does so if another Orca is running.');
    return existsSync(env.ORCA_LOG) && readFileSync(env.ORCA_LOG, 'utf8').includes('Screen reader on');
  });
}

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopAll().then(() => process.exit(1)));

const given = process.argv.slice(2);
const all = readdirSync(TESTS).flatMap((file) => (file.endsWith('.orca.ts') ? join(TESTS, file) : []));
try {
  await startDesktop();
  await startOrca();
  const tests = start(process.execPath, ['scripts/test-node.mjs', ...(given.length ? given : all)], 'inherit');
  const [status] = await once(tests, 'exit');
  process.exitCode = status ?? 1;
} finally {
  await stopAll();
}
