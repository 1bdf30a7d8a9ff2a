import { build } from 'esbuild';

/** Serves CommonJS packages to the browser tests as ES modules, as an app's bundler would. */
export function commonJsPlugin(names) {
  return {
    name: 'common-js',
    async serve({ path }) {
      const name = names.find((each) => path.startsWith(`/node_modules/${each}/`));
      if (!name) return undefined;
      const { outputFiles } = await build({ entryPoints: [name], bundle: true, format: 'esm', write: false });
      return outputFiles[0].text;
    },
  };
}
