import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { WebdriverLauncher } from '@web/test-runner-webdriver';
import { onPath } from './chromium.mjs';
import { webdriverPage } from './webdriver-page.mjs';

const SCREEN = { width: 3200, height: 2200 };

function need(path, program, mend) {
  if (!path) throw new Error(`The WebKit tests need ${program}, on Linux. ${mend}.`);
  return path;
}

function findMiniBrowser() {
  const libraries = existsSync('/usr/lib') ? readdirSync('/usr/lib').map((folder) => `/usr/lib/${folder}`) : [];
  return ['/usr/libexec', '/usr/lib', ...libraries]
    .flatMap((folder) => ['webkit2gtk-4.1', 'webkitgtk-6.0'].map((version) => `${folder}/${version}/MiniBrowser`))
    .find(existsSync);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs WebKitGTK's MiniBrowser, which has no headless mode and no background services, on a display of its own. */
class WebKitLauncher extends WebdriverLauncher {
  // With `getPage`, this lets the runner's own mouse, key and viewport commands drive it.
  type = 'puppeteer';
  #children = [];
  #page;

  #spawn(program, args, options) {
    const child = spawn(program, args, options);
    this.#children.unshift(child);
    process.once('exit', () => child.kill());
    return child;
  }

  async #startDisplay() {
    const program = need(onPath('Xvfb'), 'Xvfb', "Install Debian's xvfb");
    const args = [
      '-displayfd',
      '1',
      '-screen',
      '0',
      `${SCREEN.width}x${SCREEN.height}x24`,
      '-noreset',
      '-nolisten',
      'tcp',
    ];
    const input = this.#spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] }).stdout;
    for await (const number of createInterface({ input })) return `:${number}`;
    throw new Error('Xvfb ended before it opened a display.');
  }

  async #startDriver(DISPLAY) {
    const program = need(onPath('WebKitWebDriver'), 'WebKitWebDriver', "Install Debian's webkit2gtk-driver");
    const port = await freePort();
    const env = {
      ...process.env,
      DISPLAY,
      GDK_BACKEND: 'x11',
      GIO_USE_PROXY_RESOLVER: 'dummy',
      NO_AT_BRIDGE: '1',
      XDG_CONFIG_HOME: join(import.meta.dirname, 'webkit-config'),
      GSETTINGS_BACKEND: 'memory',
    };
    const driver = this.#spawn(program, ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
    while (!(await fetch(`http://127.0.0.1:${port}/status`).catch(() => false))) {
      if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with code ${driver.exitCode}.`);
      await delay(50);
    }
    return port;
  }

  async initialize(config) {
    await super.initialize(config);
    this.name = 'WebKit';
    this.options.port = await this.#startDriver(await this.#startDisplay());
  }

  async createDriverManager() {
    const manager = await super.createDriverManager();
    // With no window manager, the focus is wherever the display's own pointer is: the middle. Put the toolbar there.
    await this.driver.setWindowRect(SCREEN.width / 2 - 1, SCREEN.height / 2 - 1, null, null);
    return manager;
  }

  // The runner would ask for the title every minute, and a command that this interrupts is never answered.
  setupHeartbeat() {}

  getPage() {
    return (this.#page ??= webdriverPage(this.driver));
  }

  async startSession(id, url) {
    await this.ensureManagerInitialized();
    await this.driver.releaseActions();
    await this.getPage().setViewport({ width: 800, height: 600 });
    return super.startSession(id, url);
  }

  async stop() {
    await super.stop();
    for (const child of this.#children) child.kill();
  }
}

/** A test-runner launcher for the MiniBrowser in WEBKIT_PATH, or an installed one. */
export function webkitLauncher() {
  const mend = "Install Debian's webkit2gtk-driver, or set WEBKIT_PATH";
  const binary = need(process.env.WEBKIT_PATH || findMiniBrowser(), "WebKitGTK's MiniBrowser", mend);
  return new WebKitLauncher({
    hostname: '127.0.0.1',
    capabilities: {
      browserName: 'MiniBrowser',
      // The driver takes one command at a time, and tests send input while their page is still loading.
      pageLoadStrategy: 'eager',
      'wdio:enforceWebDriverClassic': true,
      'webkitgtk:browserOptions': { binary, args: ['--automation', '--enable-smooth-scrolling=false'] },
    },
  });
}
