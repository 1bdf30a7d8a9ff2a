// React is CommonJS, so the browser gets it, and the components, as one module.
import { build } from 'esbuild';

const contents = `
  export { default as React } from 'react';
  export { flushSync } from 'react-dom';
  export { createRoot } from 'react-dom/client';
  export * from '../../src/react/index.ts';`;
let bundle;

export default async function react(request, response) {
  bundle ??= build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    define: { 'process.env.NODE_ENV': '"development"' },
  });
  const { outputFiles } = await bundle;
  response.writeHead(200, { 'content-type': 'text/javascript' }).end(outputFiles[0].text);
}
