import { resolve } from 'node:path';
import { build } from 'esbuild';

const ROOT = resolve(import.meta.dirname, '../..');

/**
 * A Rollup plugin for packages with CommonJS in them, which Rollup does not read: esbuild makes one ES module of each.
 * `names` gives, for each package, the name that it has as a part.
 */
export function prebundle(names) {
  const packages = new Map(Object.entries(names).map(([specifier, name]) => [`\0prebundled/${name}`, specifier]));
  return {
    name: 'prebundle',
    resolveId: (specifier) => (Object.hasOwn(names, specifier) ? `\0prebundled/${names[specifier]}` : null),
    async load(id) {
      if (!packages.has(id)) return null;
      const { outputFiles, metafile } = await build({
        absWorkingDir: ROOT,
        entryPoints: [packages.get(id)],
        bundle: true,
        format: 'esm',
        target: 'es2022',
        metafile: true,
        write: false,
      });
      return { code: outputFiles[0].text, meta: { files: Object.keys(metafile.inputs).map((f) => resolve(ROOT, f)) } };
    },
  };
}
