import { readdir, readFile, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Description } from '../storage.js';
import { unlessMissing, withFolder } from './files.js';

/**
 * The hidden folder of the root that mirrors it, with a small JSON file for each stored one: the name, type and
 * relative path that were sent. Sessions' folders thus hold nothing but uploads. A file needs no description.
 */
export const DESCRIPTIONS = '.ace-names';

const STALE_AFTER = 60 * 60_000;

export async function writeDescription(path: string, description: Description, durable: boolean): Promise<void> {
  await withFolder(path, durable, () => writeFile(path, JSON.stringify(description), { flush: durable }));
}

/** Undefined if there is none, or a crash has cut it short. */
export async function readDescription(path: string): Promise<Description | undefined> {
  const text = await readFile(path, 'utf8').catch(unlessMissing);
  try {
    const { name, contentType, relativePath } = JSON.parse(text ?? '');
    return { name, contentType, ...(relativePath && { relativePath }) };
  } catch {
    return undefined;
  }
}

/** Removes the descriptions of files that the app has moved or deleted by itself. */
export async function sweepDescriptions(root: string, folder = ''): Promise<void> {
  const mirror = join(root, DESCRIPTIONS, folder);
  const entries = (await readdir(mirror, { withFileTypes: true }).catch(unlessMissing)) ?? [];
  const present = new Set(await readdir(join(root, folder)).catch(unlessMissing));
  for (const entry of entries) {
    if (entry.isDirectory()) await sweepDescriptions(root, join(folder, entry.name));
    else if (!present.has(entry.name) && (await isStale(join(mirror, entry.name)))) {
      await rm(join(mirror, entry.name), { force: true });
    }
  }
  // An upload may be about to use it, in which case it is no longer empty, or is made again.
  if (folder && !entries.length) await rmdir(mirror).catch(() => {});
}

async function isStale(path: string): Promise<boolean> {
  const stats = await stat(path).catch(unlessMissing);
  return !!stats && Date.now() - stats.mtimeMs > STALE_AFTER;
}
