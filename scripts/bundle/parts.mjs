// A classic script cannot import a module from file://, and Rollup splits no IIFE. So the script and its parts are
// written as AMD modules, each wrapped so that its `define` is the one in src/core/script-loader.ts, never the page's.
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';

const ENTRY = '\0global-entry';

/**
 * A Rollup plugin that makes the entry's exports a global. The script's own exports are then free for what it shares
 * with its parts.
 */
export function globalEntry(entry, name) {
  const source = `import * as api from ${JSON.stringify(resolve(entry))}; globalThis.${name} = { ...api };`;
  return {
    name: 'global-entry',
    options: (options) => ({ ...options, input: ENTRY, preserveEntrySignatures: false }),
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? source : null),
    renderChunk(code, { isEntry, imports }) {
      if (isEntry && imports.length) this.error(`The script cannot start without ${imports}, which is a part.`);
    },
  };
}

/** Declares the `define` of the script with this id. */
function loaderSource(id) {
  const contents = `import { defineScript } from './script-loader.ts'; define = defineScript('${id}');`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: resolve(import.meta.dirname, '../../src/core') },
    bundle: true,
    target: 'es2022',
    write: false,
  });
  return `let define; ${outputFiles[0].text}`;
}

/** Rollup's output options for `NAME.min.js`, with a `NAME-part.min.js` for each `import('./part.js')`. */
export function withParts(name) {
  const script = `${name}.min.js`;
  const opening = ({ isEntry }) =>
    isEntry ? loaderSource(`./${script}`) : 'const { define } = document.currentScript;';
  return {
    format: 'amd',
    amd: { forceJsExtensionForImports: true },
    entryFileNames: script,
    chunkFileNames: `${name}-[name].min.js`,
    banner: (chunk) => `(() => { ${opening(chunk)}`,
    footer: '})();',
  };
}
