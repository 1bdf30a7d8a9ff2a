import { randomUUID } from 'node:crypto';
import { constants, copyFile, link, opendir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { sweepDescriptions } from './descriptions.js';

// Temporary files lie in the root, so that renaming one never crosses file systems. No stored name starts with a dot.
const TEMPORARY = /^\.ace-[\da-f-]{36}\.(part|old)$/;
const STALE_AFTER = 60 * 60_000;
const SWEEP_EVERY = 10 * 60_000;
const SWEEP_DESCRIPTIONS_EVERY = 24 * 60 * 60_000;

const inUse = new Set<string>();
const sweptRoots = new Set<string>();

/** A new temporary path: `part` for arriving bytes, `old` for a replaced file. `discard` or `release` it afterwards. */
export function temporaryPath(root: string, kind: 'part' | 'old'): string {
  const path = join(root, `.ace-${randomUUID()}.${kind}`);
  inUse.add(path);
  return path;
}

/** Forgets a temporary file that has been renamed. */
export function release(path: string): void {
  inUse.delete(path);
}

/** Removes a temporary file if it is still there. A sweep gets whatever cannot be removed now. */
export async function discard(path: string | undefined): Promise<void> {
  if (!path) return;
  await rm(path, { force: true }).catch(() => {});
  inUse.delete(path);
}

/** Gives a file a second name, or copies it where the file system cannot. */
export async function duplicate(from: string, to: string): Promise<void> {
  await link(from, to).catch(() => copyFile(from, to, constants.COPYFILE_FICLONE));
}

async function sweepOne(path: string): Promise<void> {
  const isPart = path.endsWith('.part');
  if (inUse.has(path)) {
    // Tells other processes on the same root that this one is alive.
    if (isPart) await utimes(path, new Date(), new Date());
    return;
  }
  const { mtimeMs, ctimeMs } = await stat(path);
  // A replaced file keeps the time when it was written, however long ago.
  if (Date.now() - (isPart ? mtimeMs : ctimeMs) > STALE_AFTER) await rm(path);
}

/** Removes the temporary files that a killed process left in the root. */
export async function sweep(root: string): Promise<void> {
  for await (const { name } of await opendir(root)) {
    // Its owner, or another sweep, may get there first.
    if (TEMPORARY.test(name)) await sweepOne(join(root, name)).catch(() => {});
  }
}

/** Sweeps the root now and from time to time, without keeping the process alive. */
export function keepSwept(root: string): void {
  // There is no root until the first upload, which is also what reports an unusable one.
  const run = () => void sweep(root).catch(() => {});
  run();
  if (sweptRoots.has(root)) return;
  sweptRoots.add(root);
  setInterval(run, SWEEP_EVERY).unref();
  // This reads every folder, so it is rare, and a process that has just started is spared it.
  const runLong = () => {
    sweepDescriptions(root).catch(() => {});
    setTimeout(runLong, SWEEP_DESCRIPTIONS_EVERY).unref();
  };
  setTimeout(runLong, SWEEP_EVERY).unref();
}
