import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** The first of these programs on PATH. */
export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The Chromium in @sparticuz/chromium, with the libraries and fonts that a machine without a browser lacks. */
async function suppliedChromium() {
  const entry = import.meta.resolve('@sparticuz/chromium');
  const { default: supplied } = await import(entry);
  const executablePath = await supplied.executablePath();
  // The package unpacks its libraries by itself only on AWS Lambda.
  const { inflate } = await import(new URL('lambdafs.js', entry));
  const libraries = join(await inflate(fileURLToPath(new URL('../../bin/al2023.tar.br', entry))), 'lib');
  const env = { ...process.env };
  env.LD_LIBRARY_PATH = [libraries, env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH ??= join(executablePath, '../fonts');
  return { executablePath, env };
}

/** Launch options for Chromium: the one in CHROME_PATH, an installed one, or on Linux the one that npm supplies. */
export async function findChromium() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const installed = process.env.CHROME_PATH || onPath(...NAMES) || USUAL_PLACES.find(existsSync);
  if (installed) return { executablePath: installed, args, headless: true };
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chromium found. Install Chrome, or set CHROME_PATH.');
  }
  return { ...(await suppliedChromium()), args, headless: 'shell' };
}

/** A Playwright browser on that Chromium. */
export async function launchChromium(extraArgs = []) {
  const { chromium } = await import('playwright-core');
  const { executablePath, args, env } = await findChromium();
  return chromium.launch({
    executablePath,
    env,
    args: [...args, ...extraArgs],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
}
