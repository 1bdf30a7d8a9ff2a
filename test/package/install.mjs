// Installs the library into empty projects outside the checkout, from its tarball and from a git URL, and uses it there.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import express from 'express';
import { launchChromium } from '../../scripts/chromium.mjs';
import { pack, QUIETLY, root, run } from '../../scripts/pack.mjs';

const { exports, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json')));
const FAMILIES = {
  'data-table': 'ace-data-table',
  tooltip: 'ace-tooltip',
  'file-entry': 'ace-file-entry',
  'tab-set': 'ace-tab-set',
};

const temporary = mkdtempSync(join(tmpdir(), 'ace-package-'));
const tarball = await pack(temporary);
const browser = await launchChromium();
const node = (cwd, ...args) => run(cwd, process.execPath, args);
const tool = (cwd, name, ...args) => node(cwd, join(root, 'node_modules/.bin', name), ...args);

/** Opens a page, and gives it to a test. Anything thrown or logged as an error there fails the test. */
async function visit(url, test) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(url);
  await test(page);
  await page.close();
  assert.deepEqual(errors, []);
}

describe('the package', () => {
  after(async () => {
    await browser.close();
    rmSync(temporary, { recursive: true });
  });

  // The git URL gives the last commit, which npm builds in a clone of its own.
  for (const [source, spec] of Object.entries({ tarball, git: `git+${pathToFileURL(root)}` })) {
    describe(`installed from ${source}`, () => {
      const project = join(temporary, source);
      const fileUrl = (name) => pathToFileURL(join(project, name)).href;
      const bundle = (contents, options) =>
        build({
          stdin: { contents, resolveDir: project },
          outfile: join(project, 'bundle.js'),
          bundle: true,
          metafile: true,
          ...options,
        });
      const familiesIn = ({ metafile }) => {
        const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs);
        return Object.keys(FAMILIES).filter((family) => inputs.some((file) => file.includes(`/dist/${family}/`)));
      };

      before(async () => {
        cpSync(join(import.meta.dirname, 'project'), project, { recursive: true });
        await run(project, 'npm', ['install', ...QUIETLY, spec]);
      });

      it('brings no optional peer', () => {
        assert.deepEqual(
          Object.keys(peerDependencies).filter((name) => existsSync(join(project, 'node_modules', name))),
          [],
        );
      });

      it('has the manual, with every link leading to a file of the package', () => {
        const installed = join(project, 'node_modules/ace-elements');
        const manual = readdirSync(join(installed, 'docs')).map((name) => `docs/${name}`);
        for (const page of ['README.md', 'CHANGELOG.md', ...manual.filter((name) => name.endsWith('.md'))]) {
          for (const [, link] of readFileSync(join(installed, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)) {
            assert.ok(existsSync(join(installed, dirname(page), link)), `${page} links to ${link}`);
          }
        }
      });

      it('shows a table with one script tag, over HTTP and from a file', async (test) => {
        const server = express().use(express.static(project)).listen(0, '127.0.0.1');
        test.after(() => server.close());
        await once(server, 'listening');
        for (const url of [`http://127.0.0.1:${server.address().port}/script.html`, fileUrl('script.html')]) {
          await visit(url, async (page) => {
            await page.getByRole('gridcell', { name: 'Oslo' }).waitFor();
            assert.deepEqual(await page.locator('[part~=cell]').allInnerTexts(), ['Oslo', '7', 'Lima', '19']);
          });
        }
      });

      it('takes a translation from a script before or after the main one', () =>
        visit(fileUrl('languages.html'), async (page) => {
          for (const name of ['Datei auswählen', 'ファイルを選択']) await page.getByRole('button', { name }).waitFor();
        }));

      for (const entry of ['', ...Object.keys(FAMILIES)]) {
        const name = `ace-elements${entry && `/${entry}`}`;
        it(`bundles ${name} with its registration and no other family`, async () => {
          const expected = entry ? [entry] : Object.keys(FAMILIES);
          assert.deepEqual(familiesIn(await bundle(`import '${name}';`)), expected);
          await visit(fileUrl('bundle.html'), async (page) => {
            const defined = await page.evaluate(
              (tags) => tags.filter((tag) => customElements.get(tag)),
              Object.values(FAMILIES),
            );
            assert.deepEqual(
              defined,
              expected.map((family) => FAMILIES[family]),
            );
          });
        });
      }

      it('bundles a translation with its registration', async () => {
        await bundle(`import 'ace-elements/file-entry'; import 'ace-elements/translations/fr';`);
        await visit(fileUrl('bundle.html'), (page) =>
          page.getByRole('button', { name: 'Choisir un fichier' }).waitFor(),
        );
      });

      it('bundles a React component with no other family', async () => {
        const options = { external: Object.keys(peerDependencies), format: 'esm' };
        assert.deepEqual(familiesIn(await bundle(`export { AceTabSet } from 'ace-elements/react';`, options)), [
          'tab-set',
        ]);
      });

      it('has types that resolve', () => tool(project, 'tsc', '--typeRoots', join(root, 'node_modules/@types')));

      it('imports in Node, and accepts an upload', async () => {
        assert.deepEqual(JSON.parse(await node(project, 'upload.js')), {
          status: 200,
          name: 'Größe.txt',
          saved: 'Hello',
        });
      });
    });
  }

  it('passes publint', () => tool(temporary, 'publint', 'run', tarball, '--strict'));

  it('passes arethetypeswrong', () => {
    const modules = Object.keys(exports).filter((entry) => !/\.(js|json)$/.test(entry));
    return tool(
      temporary,
      'attw',
      tarball,
      '--profile',
      'esm-only',
      '--no-definitely-typed',
      '--entrypoints',
      ...modules,
    );
  });
});
