import { execFile } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

export const root = resolve(import.meta.dirname, '..');

/** Runs a program to its end and gives its output. A failure carries all that it printed. */
export async function run(cwd, program, args, env = {}) {
  // On Windows npm is a batch file, which needs a shell, so its script is run instead.
  if (program === 'npm' && process.env.npm_execpath)
    [program, args] = [process.execPath, [process.env.npm_execpath, ...args]];
  try {
    const { stdout, stderr } = await promisify(execFile)(program, args, {
      cwd,
      env: { ...process.env, ...env },
      maxBuffer: 2 ** 26,
    });
    return stdout + stderr;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** For every install: no request that is not needed. */
export const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline'];

const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Packs this checkout into an empty folder, and gives the tarball's path. It builds first only if dist/ is behind. */
export async function pack(folder) {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((file) => join('src', file));
  // The build's last step writes this file.
  const builtAt = changedAt('dist/web-types.json');
  if ([...sources, 'rollup.config.mjs', 'tsconfig.json'].some((file) => changedAt(file) > builtAt)) {
    await run(root, 'npm', ['run', 'build']);
  }
  await run(root, 'npm', ['pack', '--ignore-scripts', '--pack-destination', folder]);
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.tgz')),
  );
}
