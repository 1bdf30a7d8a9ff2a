import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { buildSync } from 'esbuild';
import { minifyTemplates } from './scripts/minify-templates.mjs';

/** The tus client and the module that drives it as a classic script, with the licences of the packages in it. */
function tusScript(driver) {
  const contents = `
    import { Upload } from 'tus-js-client/lib/browser/index.js';
    import { sendResumable } from ${JSON.stringify(driver)};
    globalThis.AceElementsTus = sendResumable.bind(null, { Upload });`;
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
    write: false,
  });
  const folders = new Set(Object.keys(metafile.inputs).flatMap((file) => file.match(/.*node_modules\/[^/]+/) ?? []));
  const licences = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
  });
  return `${outputFiles[0].text}/*!\n${licences.join('\n\n')}\n*/\n`;
}

/** Puts the tus client in a second file, and has the file entry load it from there when it is needed. */
function tusBeside() {
  const loader = 'tus-script-loader.js';
  return {
    name: 'tus-beside',
    resolveId: (source, importer) => (source === './tus-loader.js' ? join(dirname(importer), loader) : null),
    generateBundle() {
      const path = [...this.getModuleIds()].find((id) => id.endsWith(loader));
      if (!path) return;
      this.emitFile({
        type: 'asset',
        fileName: 'ace-elements-tus.min.js',
        source: tusScript(join(dirname(path), 'resumable.js')),
      });
    },
  };
}

/** One classic script, with Lit inside, from a module that tsc has emitted. */
export function classicScript(input, file, name = 'AceElements') {
  return {
    input,
    context: 'globalThis',
    plugins: [tusBeside(), nodeResolve({ browser: true }), minifyTemplates()],
    output: { file, name, format: 'iife', plugins: [terser({ ecma: 2022, compress: { passes: 2 } })] },
  };
}

export default [classicScript('dist/index.js', 'dist/ace-elements.min.js')];
