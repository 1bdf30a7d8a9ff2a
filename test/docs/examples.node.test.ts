// Runs the fenced examples of the manual, and follows its links.
//
// - An html block opens in Chromium beside the demo's pages and routes, with the built script.
// - The js blocks below it run in that page, in order, each seeing what the earlier ones declared.
// - A js block about the server runs in Node if it imports its handler. Otherwise it is a fragment, and is only parsed.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { build, transform } from 'esbuild';
import { launchChromium } from '../../scripts/chromium.mjs';
import { DIST } from '../file-entry/built.js';
import { temporaryFolder } from '../server/harness.js';

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
/** Its snippets need their frameworks' compilers, as the apps under examples/ do. */
const COMPILED = 'docs/frameworks.md';
const FENCE = /^ *```(\w*).*\n([^]*?)^ *```$/gm;
const IMPORT = /^import [^;]*?'([^']+)';/gm;

const read = (name) => readFileSync(name, 'utf8');
const standsAlone = ({ code }) => /^import .*\bcreate\w+Handler\b/m.test(code);
const isServer = ({ code }) => /'node:|'ace-elements\/server|\bcreate\w+Handler\(/.test(code);

function blocksOf(name) {
  const text = read(name);
  return Array.from(text.matchAll(FENCE), ({ 1: language, 2: code, index }) => ({
    language,
    code,
    place: `${name}:${text.slice(0, index).split('\n').length}`,
  }));
}

/** Each html block with its js blocks. Those above the first html block get an empty page. */
function browserExamples(blocks) {
  const examples = [];
  for (const block of blocks) {
    if (block.language === 'html') examples.push({ place: block.place, html: block.code, scripts: [] });
    if (block.language !== 'js' || isServer(block)) continue;
    if (!examples.length) examples.push({ place: block.place, html: '', scripts: [] });
    examples.at(-1).scripts.push(block.code);
  }
  return examples;
}

const SETTLE = `await Promise.all(Array.from(document.querySelectorAll('*'), (element) => element.updateComplete));`;

/** One module, in which each block's scope lies inside that of the block before. */
async function bundled(scripts) {
  const imports = new Set(scripts.flatMap((code) => code.match(IMPORT) ?? []));
  const body = scripts.reduceRight((inner, code) => `${SETTLE}\n{\n${code.replace(IMPORT, '')}\n${inner}}`, '');
  const stdin = { contents: [...imports, body].join('\n'), resolveDir: process.cwd() };
  return (await build({ stdin, bundle: true, format: 'esm', write: false, logLevel: 'silent' })).outputFiles[0].text;
}

/** In the page: opens every pane, sends a file from every entry that has an address, and lists what is amiss. */
async function tryElements() {
  const faults = [];
  for (const element of document.querySelectorAll('*')) {
    const tag = element.localName;
    // A table keeps custom content in <ace-content>, which is only a wrapper.
    if (!tag.startsWith('ace-') || tag === 'ace-content') continue;
    if (!element.matches(':defined')) faults.push(`<${tag}> is not an element.`);
    if (tag === 'ace-tab-pane') element.parentElement.selectedIndex = element.parentElement.panes.indexOf(element);
    await element.parentElement.updateComplete;
    await element.updateComplete;
    if (tag === 'ace-file-entry' && element.action && !element.accept) {
      element.addFiles([new File(['Hello'], 'example.txt')]);
      if (!(await element.upload()).valid) faults.push(`Nothing can be uploaded to ${element.action}.`);
    }
    const part = { 'ace-data-table': 'cell', 'ace-file-entry': 'add-button', 'ace-tab-set': 'tab' }[tag];
    // A table whose groups are all folded has only their rows.
    if (part && !element.shadowRoot.querySelector(`[part~=${part}], [part~=group-row]`))
      faults.push(`<${tag}> shows no ${part}.`);
  }
  return faults;
}

let server, origin, browser;

async function runInBrowser(t, { html, scripts }) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.addInitScript(`addEventListener('ace-error', ({ detail }) => console.error(detail.message), true)`);

  const script = html.includes('ace-elements.min.js') ? '' : '<script src="dist/ace-elements.min.js"></script>';
  const start = '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">';
  const module = await bundled(scripts);
  await page.route('**', (route) => {
    const url = new URL(route.request().url());
    const built = /\/dist\/(.+)/.exec(url.pathname)?.[1];
    if (built) return route.fulfill({ path: join(DIST, built) });
    if (url.pathname === '/example') return route.fulfill({ contentType: 'text/html', body: start + script + html });
    if (url.pathname === '/example.js') return route.fulfill({ contentType: 'text/javascript', body: module });
    return url.origin === origin ? route.continue() : route.abort();
  });
  await page.goto(`${origin}/example`);
  await page.evaluate(`import('/example.js').then(() => {})`);
  const faults = await page.evaluate(tryElements);
  assert.deepEqual([...problems, ...faults], []);
}

/** Made-up keys and a loopback endpoint, so that an example's S3 client looks nowhere else. */
const NO_AWS = {
  AWS_ACCESS_KEY_ID: 'made-up',
  AWS_SECRET_ACCESS_KEY: 'made-up',
  AWS_ENDPOINT_URL: 'http://127.0.0.1:1',
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
};

async function runInNode(t, { code }) {
  const { devDependencies } = JSON.parse(read('package.json'));
  const isPresent = (name) => /^(node:|ace-elements)/.test(name) || name in devDependencies;
  const missing = Array.from(code.matchAll(IMPORT), ([, name]) => name).find((name) => !isPresent(name));
  if (missing) return t.skip(`${missing} is not installed`);

  // It gets a folder of its own and any free port, and the pool it makes leads to no database.
  const folder = temporaryFolder();
  const program = `
    process.chdir(${JSON.stringify(folder)});
    { const { prototype } = (await import('node:net')).Server, { listen } = prototype;
      prototype.listen = function () { return listen.call(this, 0, '127.0.0.1').unref(); }; }
    ${code}`;
  const env = { ...process.env, ...NO_AWS, DATABASE_URL: `socket:${folder}` };
  const { stderr } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], { env });
  assert.equal(stderr, '');
}

describe('the examples in the manual', { concurrency: 3, timeout: 300_000 }, () => {
  before(async () => {
    const env = { ...process.env, PORT: '0' };
    server = spawn(process.execPath, ['demo/server.mjs'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
    [origin] = /http:\S+\d/.exec(await once(server.stdout, 'data'));
    browser = await launchChromium();
  });

  after(async () => {
    server.kill();
    await browser?.close();
  });

  for (const blocks of PAGES.filter((name) => name !== COMPILED).map(blocksOf)) {
    for (const example of browserExamples(blocks)) it(`${example.place} in a page`, (t) => runInBrowser(t, example));
    for (const block of blocks.filter((block) => block.language === 'js' && isServer(block))) {
      if (standsAlone(block)) it(`${block.place} in Node`, (t) => runInNode(t, block));
      else
        it(`${block.place}, a fragment, parses`, () => assert.doesNotReject(transform(block.code, { format: 'esm' })));
    }
  }

  it('would fail if they were wrong', async (t) => {
    const table = (attributes) => `<ace-data-table ${attributes}></ace-data-table>`;
    const run = (html, ...scripts) => runInBrowser(t, { html, scripts });
    await assert.rejects(run(table('src="nowhere.json"')), /404/);
    await assert.rejects(run(table('')), /shows no cell/);
    await assert.rejects(run('', 'const one = 1;', 'one.two();'), /not a function/);
    await assert.rejects(runInNode(t, { code: `import { createNoHandler } from 'ace-elements/server';` }), /export/);
  });
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (name) =>
  Array.from(
    read(name)
      .replace(FENCE, '')
      .matchAll(/^#+ (.*)/gm),
    ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
  );

describe('the links in the manual', () => {
  for (const name of PAGES) {
    it(`lead somewhere from ${name}`, () => {
      const prose = read(name)
        .replace(FENCE, '')
        .replace(/`[^`\n]*`/g, '');
      const links = Array.from(prose.matchAll(/(?:\]\(|(?:src|srcset|href)=")(?!\w+:)([^\s)"]+)/g), ([, link]) => link);
      const broken = links.filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(name), decodeURI(path)) : name;
        return !existsSync(target) || (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor));
      });
      assert.deepEqual(broken, []);
    });
  }
});
