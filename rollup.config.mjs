import minifyLiterals from '@lit-labs/rollup-plugin-minify-html-literals';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { transformSync } from 'esbuild';
import { licences, NOTICES } from './scripts/bundle/licences.mjs';
import { globalEntry, withParts } from './scripts/bundle/parts.mjs';
import { prebundle } from './scripts/bundle/prebundle.mjs';

/** As a script's first line, has Chromium compile its functions as it downloads, and not while the first rows wait. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/** Sites serve one file for resumable uploads, so it holds the tus client, its driver and the protocol's names. */
const TUS_PART = /(prebundled\/tus|file-entry.resumable\.js|upload.results\.js)$/;

function minifyTemplates() {
  return minifyLiterals({
    filter: (id) => id.endsWith('.js') && !id.includes('node_modules'),
    failOnError: true,
    options: {
      generateSourceMap: false,
      // The plugin hands over a literal's source text, which is not CSS where it has a binding or an escape.
      shouldMinifyCSS: ({ tag, parts }) => tag === 'css' && parts.length === 1 && !parts[0].text.includes('\\'),
      minifyOptions: {
        // The default, Lightning CSS, folds `translate` and `rotate` into `transform`, which changes the cascade.
        minifyCSS: (css) => transformSync(css, { loader: 'css', minify: true, charset: 'utf8' }).code.trim(),
        // A space between two tags or bindings may show, or part two words of an accessible name.
        conservativeCollapse: true,
        decodeEntities: false,
        keepClosingSlash: true,
        removeEmptyAttributes: false,
      },
    },
  });
}

/**
 * The classic script, with Lit inside, from a module that tsc has emitted. Whatever that reaches only through
 * `import()` becomes a file beside it.
 */
export function classicScript(entry, dir = 'dist') {
  return {
    context: 'globalThis',
    plugins: [
      globalEntry(entry, 'AceElements'),
      prebundle({ 'tus-js-client': 'tus', papaparse: 'papaparse' }),
      nodeResolve({ browser: true }),
      minifyTemplates(),
      licences(),
    ],
    onwarn(warning, warn) {
      // Rollup would leave the import for the page to supply.
      if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
      warn(warning);
    },
    output: {
      dir,
      ...withParts('ace-elements'),
      manualChunks: (id) => (TUS_PART.test(id) ? 'tus' : undefined),
      onlyExplicitManualChunks: true,
      generatedCode: 'es2015',
      plugins: [
        terser({
          ecma: 2022,
          // Else a function with one caller moves into that, and is made anew at each call, in the hottest loops too.
          compress: { passes: 2, reduce_funcs: false },
          format: {
            // A classic script is decoded as its page is, unless the server says otherwise.
            ascii_only: true,
            comments: false,
            preamble: `${COMPILE_HINT}\n/*! Licences: ${NOTICES} */`,
          },
        }),
      ],
    },
  };
}

export default classicScript('dist/index.js');
