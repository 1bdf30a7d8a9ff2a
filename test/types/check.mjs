// Checks the types for templates in an example app, which has the packed library and its framework's own checker.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../../scripts/pack.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');
const pascal = (name) => name.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());

/** JSX that names every writable property and every event in the manifest, on the components and on the tags. */
function everyMember() {
  const { modules } = JSON.parse(read(root, 'custom-elements.json'));
  const elements = modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
  assert.equal(elements.length, 7);
  const uses = elements.flatMap(({ tagName, members, events = [] }) => {
    const properties = members.filter((member) => member.kind === 'field' && !member.readonly).map(({ name }) => name);
    const tag = (name, props) => `<${name} ${props.map((prop) => `${prop}={undefined}`).join(' ')} />;`;
    return [
      tag(`Ace.${pascal(tagName)}`, [...properties, ...events.map(({ name }) => `on${pascal(name)}`)]),
      tag(tagName, properties),
    ];
  });
  return [`import * as Ace from 'ace-elements/react';`, ...uses].join('\n');
}

const fixtures = (...names) => Object.fromEntries(names.map((name) => [name, read(import.meta.dirname, name)]));

export const CHECKS = {
  react: () => ['tsc', { ...fixtures('wrappers.tsx', 'tags.tsx'), 'members.tsx': everyMember() }],
  vue: () => ['vue-tsc', fixtures('Tags.vue')],
};

/** Fails unless the lines with errors are exactly those marked "wrong". */
export async function checkTypes(app) {
  const [checker, files] = CHECKS[app]();
  const folder = join(root, 'examples', app, 'dist/types');
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: '../../tsconfig.json', include: ['.'] }));
  const output = await run(folder, process.execPath, [`../../node_modules/.bin/${checker}`]).catch(String);
  const found = [...output.matchAll(/^(.+)\((\d+),\d+\): error/gm)].map(([, name, line]) => `${name}:${line}`);
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, i) => (/(\/\/|<!--) wrong/.test(line) ? `${name}:${i + 1}` : [])),
  );
  assert.deepEqual([...new Set(found)].sort(), marked.sort(), output);
}
