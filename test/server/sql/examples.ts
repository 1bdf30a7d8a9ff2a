import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

/** The block of a page that has these words. */
const blockOf = (page, words) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^```js\n([^]*?)^```$/gm), ([, code]) => code).find((code) =>
    code.includes(words),
  );

/**
 * Runs the manual's first example from the source, on any free port, until the test ends. With a page and some words,
 * the block that has them makes its `db`.
 */
export async function serveExample(context, page = undefined, words = undefined, env = {}) {
  const first = blockOf('docs/sql.md', 'createTableHandler');
  const handlerAlone = `import { createServer } from 'node:http';
    import { createTableHandler } from 'ace-elements/server/sql';
    ${first.slice(first.indexOf('const orders'))}`;
  const code = (page ? blockOf(page, words) + handlerAlone : first)
    .replace('ace-elements/server/sql', './src/server/sql/index.ts')
    .replace('better-sqlite3', './test/server/sql/sqlite-driver.ts')
    .replace(/listen\(8000, '127.0.0.1'/, `listen(0, '127.0.0.1', function () { console.log(this.address().port); }`);
  const child = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', code], {
    env: { ...process.env, ...env },
  });
  context.after(() => child.kill());
  const server = { log: '', url: '' };
  child.stderr.on('data', (text) => (server.log += text));
  const [port] = await Promise.race([once(child.stdout, 'data'), once(child, 'close').then(() => [])]);
  if (!port) throw new Error(`The example did not start:\n${server.log}`);
  server.url = `http://127.0.0.1:${parseInt(port)}/api/sql`;
  return server;
}
