import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { buildSync } from 'esbuild';
import { minifyTemplates } from './scripts/minify-templates.mjs';
import { withShortProperties } from './scripts/minify/compile.mjs';
import { modernLit } from './scripts/minify/modern-lit.mjs';
import { minifiers } from './scripts/minify/index.mjs';

const NOTICES = 'ace-elements.LICENSES.txt';

/** The licences of the packages that these files are in. */
function licencesOf(files) {
  const folderOf = (file) => file.replaceAll('\\', '/').match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [];
  const licences = [...new Set(files.flatMap(folderOf))].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').pop()}\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
  });
  return licences.join('\n\n');
}

/** Puts the licences of the packages in the script in a file beside it. */
function licencesBeside() {
  return {
    name: 'licences-beside',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: NOTICES, source: `${licencesOf([...this.getModuleIds()])}\n` });
    },
  };
}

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
  return `${outputFiles[0].text}/*!\n${licencesOf(Object.keys(metafile.inputs))}\n*/\n`;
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

/** core/float.ts gives Floating UI a platform of its own, and with that the DOM package is the same as its core. */
function withoutDomPlatform() {
  return {
    name: 'without-dom-platform',
    resolveId(source, importer) {
      return source === '@floating-ui/dom' ? this.resolve('@floating-ui/core', importer) : null;
    },
    transform(code, id) {
      if (!id.includes('@floating-ui')) return null;
      const known = code
        // That platform finds overflow itself, so the general way of finding it is never reached.
        .replace('platform.detectOverflow ?', 'true ?')
        // Its one flip is given `crossAxis: false`.
        .replace(/checkCrossAxis(?= === 'alignment'|\) \{\s*const sides)/g, 'false');
      return { code: known, map: null };
    },
  };
}

/** One classic script, with Lit inside, from a module that tsc has emitted. src/ is read too, for its types. */
export function classicScript(input, file, name = 'AceElements') {
  return {
    input,
    context: 'globalThis',
    plugins: [
      tusBeside(),
      withoutDomPlatform(),
      nodeResolve({ browser: true }),
      withShortProperties(['index.ts', 'file-entry/tus-script-loader.ts']),
      minifyTemplates(),
      modernLit(),
      licencesBeside(),
    ],
    output: { file, name, format: 'iife', plugins: minifiers(`Licences: ${NOTICES}`) },
  };
}

export default [classicScript('dist/index.js', 'dist/ace-elements.min.js')];
