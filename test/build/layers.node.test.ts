// The rules of `npm run lint:imports`, each shown an import that it must refuse.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { it } from 'node:test';
import config from '../../.dependency-cruiser.mjs';

const ROOT = join(import.meta.dirname, '../..');

/** Each line is an import in src/, and then the rule that refuses it, if one does. */
const IMPORTS = `
  tooltip/a type tooltip/b: no-circle
  tooltip/b type tooltip/a
  tooltip/c value no-such-package: no-unresolved
  core/a type upload/a: core-is-lowest
  tooltip/d type data-table/a: families-apart
  data-table/features/one/a type data-table/b: features-below-elements
  data-table/features/one/b value data-table/features/two/a: features-apart
  data-table/features/one/c type data-table/features/two/a
  data-table/features/one/c value data-table/features/one/d
  data-table/features/one/c value data-table/grid/z
  data-table/c value data-table/features/one/d
  data-table/grid/a type data-table/features/two/a: grid-knows-no-feature
  data-table/model/a type data-table/grid/z: model-below-grid
  data-table/model/b type data-table/features/two/a: model-below-grid
  data-table/model/c value lit: model-has-no-dom
  data-table/model/d value core/element: model-has-no-dom
  data-table/model/e type core/element
  data-table/model/e type lit
  data-table/model/e value core/path
  file-entry/a type server/a: no-server-in-browser
  file-entry/b value node:fs: no-node-in-browser
  server/b value node:fs
  server/b value data-table/model/e`
  .trim()
  .split('\n')
  .map((line) => {
    const [statement, rule] = line.trim().split(': ');
    const [from, kind, to] = statement.split(' ');
    return { from, kind, to, rule };
  });

it('refuses each import against the layers, and no other', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'ace-layers-'));
  t.after(() => rmSync(folder, { recursive: true }));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  function append(module: string, code: string) {
    const file = join(folder, 'src', `${module}.ts`);
    mkdirSync(dirname(file), { recursive: true });
    appendFileSync(file, code);
  }
  for (const [index, { from, kind, to }] of IMPORTS.entries()) {
    const isOurs = to.includes('/');
    if (isOurs) append(to, '');
    const specifier = isOurs ? `./${posix.relative(posix.dirname(from), to)}.js` : to;
    append(from, `import ${kind === 'type' ? 'type' : ''} { X${index} } from '${specifier}';\n`);
  }

  const program = join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const options = ['--config', join(ROOT, '.dependency-cruiser.mjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, [program, 'src', ...options], { cwd: folder, encoding: 'utf8' });

  const refused = IMPORTS.filter(({ rule }) => rule);
  assert.deepEqual(
    JSON.parse(stdout)
      .summary.violations.map(({ from, rule }) => `${from}: ${rule.name}`)
      .sort(),
    refused.map(({ from, rule }) => `src/${from}.ts: ${rule}`).sort(),
  );
  assert.deepEqual(new Set(refused.map(({ rule }) => rule)), new Set(config.forbidden.map(({ name }) => name)));
});
