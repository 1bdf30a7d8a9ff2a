import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { launchChromium } from '../../scripts/chromium.mjs';

const PAGES = readdirSync('demo/pages').filter((file) => file.endsWith('.html'));
const PHONE = { width: 375, height: 700 };
let server, origin, browser;

/** Waits until the sources are shown and every element has finished its work. */
async function settled(page) {
  await page.waitForFunction(() => document.querySelector('.site-source'));
  await page.evaluate(async () => {
    await Promise.all(Array.from(document.querySelectorAll('*'), (element) => element.updateComplete));
    const finite = document.getAnimations().filter(({ effect }) => effect.getComputedTiming().endTime < Infinity);
    await Promise.allSettled(finite.map(({ finished }) => finished));
  });
}

/** Opens a page for one test, which fails if the page logs an error or asks another host for anything. */
async function visit(name, test, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce', ...options });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    // An element reports its own failures as warnings that start with its tag.
    if (message.type() === 'error' || message.text().startsWith('<ace-'))
      errors.push(`${message.text()} ${message.location().url}`);
  });
  try {
    await page.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    await page.goto(`${origin}/${name}`, { waitUntil: 'networkidle', timeout: 120_000 });
    await settled(page);
    await test(page);
    assert.deepEqual(errors, []);
  } finally {
    await page.close();
  }
}

async function axeFindings(page) {
  await page.evaluate(`globalThis.axe || (() => { ${axe.source} })(); 0`);
  // Highlighted source is thousands of spans in a few colours, and one of each is enough.
  await page.evaluate(() => {
    const seen = new Set();
    for (const token of document.querySelectorAll('.site-source code span')) {
      if (seen.has(token.className)) token.remove();
      seen.add(token.className);
    }
  });
  const violations = await page.evaluate(async () => (await axe.run({ resultTypes: ['violations'] })).violations);
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}

const button = (page, name) => page.getByRole('button', { name, exact: true });
const choose = (page, lang) => page.getByLabel('Language of the examples').selectOption(lang);
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
const example = (page) =>
  page
    .locator('.example')
    .first()
    .evaluate(({ lang, dir }) => ({ lang, dir }));

describe('the showcase', () => {
  before(async () => {
    server = spawn(process.execPath, ['demo/server.mjs'], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    origin = await new Promise((resolve, reject) => {
      server.stdout.once('data', (line) => resolve(/http:[^\s]+\d/.exec(line)[0]));
      server.once('exit', () => reject(new Error('The demo server did not start.')));
    });
    browser = await launchChromium();
  });

  after(async () => {
    server.kill();
    await browser?.close();
  });

  for (const name of PAGES) {
    it(`${name} has no error or axe finding, shows its sources, and fits a phone`, () =>
      visit(name, async (page) => {
        assert.equal(await page.locator('.site-nav [aria-current=page]').getAttribute('href', { timeout: 1000 }), name);
        const unindented = (text) => text.replace(/^ +/gm, '');
        const sources = await page.locator('.example + .site-source code').allTextContents();
        assert.equal(sources.length, await page.locator('.example').count());
        for (const source of sources)
          assert.ok(unindented(readFileSync(`demo/pages/${name}`, 'utf8')).includes(unindented(source)));

        assert.deepEqual(await axeFindings(page), []);
        await page.emulateMedia({ colorScheme: 'dark' });
        await settled(page);
        assert.deepEqual(await axeFindings(page), []);

        await page.setViewportSize(PHONE);
        await settled(page);
        const overflow = await page.evaluate(
          () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
        );
        assert.equal(overflow, 0, `At ${PHONE.width} px the page is ${overflow} px too wide.`);
      }));
  }

  it('links to every page, and to no other', () =>
    visit('theming.html', async (page) => {
      const links = await page.locator('.site-nav a').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
      assert.deepEqual(links.sort(), PAGES.toSorted());
    }));

  it('keeps the navigation behind a button on a phone', () =>
    visit(
      'theming.html',
      async (page) => {
        const link = page.getByRole('link', { name: 'Theming' });
        assert.equal(await link.isVisible(), false);
        await button(page, 'Pages').click();
        assert.equal(await link.isVisible(), true);
        await page.keyboard.press('Escape');
        assert.equal(await link.isVisible(), false);
      },
      { viewport: PHONE },
    ));

  it('follows the system until dark mode is switched, and then remembers', () =>
    visit('theming.html', async (page) => {
      const light = await background(page);
      await page.emulateMedia({ colorScheme: 'dark' });
      await page.getByRole('button', { name: 'Dark mode', pressed: true }).waitFor();
      assert.notEqual(await background(page), light);
      await button(page, 'Dark mode').click();
      await page.goto(`${origin}/tabs.html`);
      assert.equal(await background(page), light);
      assert.equal(await button(page, 'Dark mode').getAttribute('aria-pressed'), 'false');
    }));

  it('turns the examples right to left, but not the prose, and remembers', () =>
    visit('theming.html', async (page) => {
      await button(page, 'Right to left').click();
      await page.goto(`${origin}/tabs.html`);
      assert.deepEqual(await example(page), { lang: 'en', dir: 'rtl' });
      assert.equal(await page.locator('h1').evaluate((heading) => getComputedStyle(heading).direction), 'ltr');
    }));

  it('loads a translation only when it is chosen, and remembers', () =>
    visit('theming.html', async (page) => {
      const loaded = () =>
        page.locator('script[src*=translations]').evaluateAll((all) => all.map((script) => script.getAttribute('src')));
      assert.deepEqual(await loaded(), []);
      await page.getByRole('tab', { name: 'Attachments' }).click();
      const add = page.locator('[part~=add-button]').first();
      const texts = new Set([await add.innerText()]);
      for (const lang of ['de', 'fr', 'es', 'ja', 'ar']) {
        await choose(page, lang);
        await add.filter({ hasNotText: new RegExp([...texts].join('|')) }).waitFor();
        texts.add(await add.innerText());
        assert.deepEqual(await example(page), { lang, dir: lang === 'ar' ? 'rtl' : 'ltr' });
      }
      assert.equal(texts.size, 6);
      await page.goto(`${origin}/tabs.html`);
      assert.deepEqual(await example(page), { lang: 'ar', dir: 'rtl' });
      assert.deepEqual(await loaded(), ['dist/translations/ar.min.js']);
      assert.equal(await page.locator('html').getAttribute('lang'), 'en');
    }));

  it('copies an example as it is written in the file', () =>
    visit(
      'theming.html',
      async (page) => {
        await button(page, 'Copy').first().click();
        await button(page, 'Copied').waitFor();
        const [, written] = /<div class="example">\n([^]*?)\n {8}<\/div>/.exec(
          readFileSync('demo/pages/theming.html', 'utf8'),
        );
        assert.equal(await page.evaluate(() => navigator.clipboard.readText()), written.replace(/^ {10}/gm, ''));
      },
      { permissions: ['clipboard-read', 'clipboard-write'] },
    ));
});
