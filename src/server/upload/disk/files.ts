import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

/** For `catch`: makes a missing file undefined, and throws anything else. */
export function unlessMissing(error: unknown): undefined {
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(codeOf(error))) return undefined;
  throw error;
}

/** Has the disk itself store a file's content, or a folder's list of names. */
export async function syncPath(path: string, flags: 'r' | 'r+'): Promise<void> {
  const handle = await open(path, flags);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export async function syncFolder(path: string): Promise<void> {
  await syncPath(path, 'r').catch((error) => {
    // Windows and some network file systems cannot sync a folder, and one above the root may not be ours to open.
    if (!['EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EACCES'].includes(codeOf(error))) unlessMissing(error);
  });
}

/** Makes a folder and those above it. With `durable`, the new ones survive a power cut. */
export async function makeFolder(path: string, durable: boolean): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (!first || !durable) return;
  for (let made = path; made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
}

/** Runs an action that makes `path`. Its folder is made only if that fails, which saves a call nearly every time. */
export async function withFolder<T>(path: string, durable: boolean, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    await makeFolder(dirname(path), durable);
    return action();
  }
}
