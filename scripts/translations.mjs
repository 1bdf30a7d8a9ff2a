// Makes a classic script of each translation, for pages that use dist/ace-elements.min.js.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';

const root = resolve(import.meta.dirname, '..');
const dist = resolve(process.env.ACE_DIST ?? resolve(root, 'dist'));
const languages = readdirSync(resolve(root, 'src/translations')).flatMap(
  (file) => file.match(/^[a-z]{2}(?=\.ts$)/) ?? [],
);

// Each brings its own few lines that reach the shared registry, so it may load before or after the main script.
for (const lang of languages) {
  buildSync({
    stdin: { contents: `import './src/translations/${lang}.ts';`, resolveDir: root },
    outfile: resolve(dist, `translations/${lang}.min.js`),
    bundle: true,
    minify: true,
    target: 'es2022',
    // Escaped, so that it reads the same whatever encoding the page declares.
    charset: 'ascii',
  });
}
