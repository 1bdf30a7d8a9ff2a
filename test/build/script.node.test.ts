// The classic script's build, tried on a small program with parts, and the real script's outside.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { rollup } from 'rollup';
import { classicScript } from '../../rollup.config.mjs';
import { launchChromium } from '../../scripts/chromium.mjs';

const DIST = process.env.ACE_DIST ?? join(import.meta.dirname, '../../dist');
const PROGRAM = join(import.meta.dirname, 'program/index.js');
const POLICY = "default-src 'none'; script-src 'nonce-n1'; require-trusted-types-for 'script'; trusted-types *";

const folder = mkdtempSync(join(tmpdir(), 'ace-script-'));
let browser, server;

before(async () => {
  const { output, ...input } = classicScript(PROGRAM, folder);
  await (await rollup(input)).write(output);
  // Its parts must find it under any name.
  renameSync(join(folder, 'ace-elements.min.js'), join(folder, 'renamed.js'));
  writeFileSync(join(folder, 'page.html'), '<!doctype html><script nonce="n1" src="renamed.js?v=7"></script>');
  const files = express.static(folder, { setHeaders: (response) => response.set('Content-Security-Policy', POLICY) });
  server = express().use('/lib', files).listen(0, '127.0.0.1');
  await once(server, 'listening');
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

const served = () => `http://127.0.0.1:${server.address().port}/lib/page.html`;

async function open(url: string) {
  const page = await browser.newPage();
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url().split('/').pop()));
  await page.addInitScript(() => {
    // As on a page with RequireJS.
    Object.assign(globalThis, { define: null, require: null });
  });
  await page.goto(url);
  return { page, requested };
}

describe('a part of the classic script', () => {
  for (const [place, url] of [
    ['under a strict content security policy', served],
    ['from file://', () => pathToFileURL(join(folder, 'page.html')).href],
  ] as const) {
    it(`loads once, when it is first used, and shares the script's modules ${place}`, async () => {
      const { page, requested } = await open(url());
      assert.deepEqual(requested, ['page.html', 'renamed.js?v=7']);
      const read = 'AceElements.read().then((note) => [note instanceof AceElements.Note, note.text])';
      assert.deepEqual(await page.evaluate(`Promise.all([${read}, ${read}])`), [
        [true, 'read 1'],
        [true, 'read 2'],
      ]);
      assert.equal(await page.evaluate('AceElements.write()'), 'written 3');
      assert.deepEqual(
        requested.slice(2),
        ['reader', 'counter', 'writer'].map((name) => `ace-elements-${name}.min.js?v=7`),
      );
    });
  }

  it('names the file that is not served, and is asked for again', async () => {
    const { page } = await open(served());
    await page.route('**/ace-elements-counter*', (route) => route.fulfill({ status: 404 }), { times: 1 });
    await assert.rejects(page.evaluate('AceElements.write()'), /lib\/ace-elements-counter\.min\.js\?v=7 could not/);
    assert.equal(await page.evaluate('AceElements.write()'), 'written 1');
  });

  it('adds nothing to the global but the entry’s exports', async () => {
    const { page } = await open(served());
    assert.equal(await page.evaluate('Object.keys(AceElements).sort().join()'), 'Note,markup,read,styles,write');
  });
});

describe('a minified template', () => {
  it('keeps modern CSS', async () => {
    const { page } = await open(served());
    assert.equal(
      await page.evaluate('AceElements.styles.cssText'),
      '.a{color:light-dark(#fff,#000);transform:scale(2);translate:1px 0;&:dir(rtl)>.b{rotate:45deg}}' +
        '@container (width < 30rem){.a{inset-inline:0}}',
    );
  });

  it('keeps the spaces that show, empty attributes and the ends of SVG shapes', async () => {
    const { page } = await open(served());
    assert.equal(
      await page.evaluate(`AceElements.markup().strings.join('$')`),
      '<b>$</b> $ <img alt=""/> <svg> <path d="$"/> <path d="M0 0"/> </svg>',
    );
  });
});

describe('the built scripts', () => {
  const read = (file: string) => readFileSync(join(DIST, file), 'utf8');

  it('are ASCII, for pages that declare another encoding or none', () => {
    const scripts = readdirSync(DIST, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.min.js'));
    assert.ok(scripts.includes('ace-elements-tus.min.js'));
    for (const script of scripts) assert.equal(read(script).match(/.{0,30}[^\0-\x7f]/)?.[0], undefined, script);
  });

  it('start with the compile hint, and have the licences of what is in them', () => {
    assert.match(read('ace-elements.min.js').slice(0, 100), /^\/\/# allFunctionsCalledOnLoad\n.*LICENSES\.txt/);
    for (const name of ['lit-html', '@floating-ui/dom', 'tus-js-client', 'url-parse']) {
      assert.ok(read('ace-elements.LICENSES.txt').split('\n').includes(name), name);
    }
  });
});
