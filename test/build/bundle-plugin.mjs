import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const DIST = resolve(process.env.ACE_DIST ?? resolve(import.meta.dirname, '../../dist'));
const read = (file) => readFile(resolve(DIST, file), 'utf8');

/** With `BUNDLE=1`, has the browser tests run the built, minified script wherever they import an entry of src/. */
export async function bundlePlugin() {
  const names = Object.keys(await import(pathToFileURL(resolve(DIST, 'index.js'))));
  return {
    name: 'bundle',
    async serve({ path }) {
      if (/^\/src\/([\w-]+\/)?index\.[jt]s$/.test(path)) return `export * from '/bundle.js';`;
      if (path === '/bundle.js')
        return `${await read('ace-elements.min.js')}\nexport const { ${names} } = AceElements;`;
      return /^\/ace-elements-[\w-]+\.min\.js$/.test(path) ? read(path.slice(1)) : undefined;
    },
  };
}
