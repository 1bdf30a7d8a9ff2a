import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';

const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

it('takes every snippet on the frameworks page from an example app', () => {
  const files = ['react', 'vue', 'svelte', 'angular'].flatMap((app) =>
    readdirSync(`examples/${app}/src`).map((file) => `examples/${app}/src/${file}`),
  );
  const sources = [...files, 'examples/vue/vite.config.js'].map((file) => squeezed(readFileSync(file, 'utf8')));
  const snippets = [...readFileSync('docs/frameworks.md', 'utf8').matchAll(/^```(?!sh)\w+\n([^]*?)^```$/gm)];
  assert(snippets.length > 0);
  for (const [, code] of snippets)
    assert(
      sources.some((source) => source.includes(squeezed(code))),
      code,
    );
});
