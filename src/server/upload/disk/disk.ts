import type { Stats } from 'node:fs';
import { constants, copyFile, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { typeOfName } from '../../../upload/media-types.js';
import { isStoredName } from '../names.js';
import type { StorageOptions } from '../options.js';
import { place, type Backup, type Placement, type Slot } from '../placement.js';
import {
  describeEach,
  type ByteRange,
  type Destination,
  type Draft,
  type Storage,
  type StoredFile,
} from '../storage.js';
import { DESCRIPTIONS, readDescription, writeDescription } from './descriptions.js';
import { FileWriter } from './file-writer.js';
import { syncFolder, syncPath, unlessMissing, withFolder } from './files.js';
import { discard, duplicate, keepSwept, release, temporaryPath } from './temporary.js';

/** The root folder that the options name. */
export function rootOf({ absolutePath, relativePath }: StorageOptions): string {
  if (absolutePath && !isAbsolute(absolutePath)) {
    throw new TypeError(`absolutePath "${absolutePath}" is not absolute. Use relativePath for it.`);
  }
  return resolve(absolutePath || join(process.cwd(), relativePath || 'uploads'));
}

const versionOf = ({ ino, size, mtimeMs }: Stats) => `"${[ino, size, mtimeMs].map((n) => n.toString(36)).join('-')}"`;

async function inodeOf(path: string): Promise<bigint | undefined> {
  return (await stat(path, { bigint: true }).catch(unlessMissing))?.ino;
}

/** Keeps files under a root folder. A draft is a temporary file, which is renamed into place. */
export class Disk implements Storage {
  #root: string;
  #durable: boolean;

  constructor(options: StorageOptions & { callback?: unknown }) {
    this.#root = rootOf(options);
    this.#durable = options.durable !== false;
    if (!options.callback) keepSwept(this.#root);
  }

  pathOf(folder: string, id: string): string {
    return join(this.#root, folder, id);
  }

  async draft(destination: Destination): Promise<Draft> {
    const temporary = await this.#newTemporary((path) => open(path, 'wx'));
    const writer = new FileWriter(temporary.result);
    return {
      write: (chunk) => writer.write(chunk),
      close: () => writer.finish(this.#durable),
      commit: () => this.#commit(temporary.path, destination),
      async discard() {
        await writer.close().catch(() => {});
        await discard(temporary.path);
      },
    };
  }

  async draftFrom(
    source: string,
    destination: Destination,
    mayShare: boolean,
  ): Promise<Pick<Draft, 'commit' | 'discard'>> {
    const { path } = await this.#newTemporary(async (copy) => {
      await (mayShare ? duplicate(source, copy) : copyFile(source, copy, constants.COPYFILE_FICLONE));
      if (this.#durable) await syncPath(copy, 'r+');
    });
    // Renaming a file onto another link to itself leaves both names.
    return { commit: () => this.#commit(path, destination).finally(() => discard(path)), discard: () => discard(path) };
  }

  async sync(folder: string): Promise<void> {
    if (!this.#durable) return;
    // The root too, since another request may have made the folder and not have synced that yet.
    const folders = new Set([this.#root, join(this.#root, folder), join(this.#root, DESCRIPTIONS, folder)]);
    await Promise.all([...folders].map(syncFolder));
  }

  async list(folder: string): Promise<StoredFile[]> {
    const names = (await readdir(join(this.#root, folder)).catch(unlessMissing)) ?? [];
    return describeEach(names.filter(isStoredName), (id) => this.describe(folder, id));
  }

  async describe(folder: string, id: string): Promise<StoredFile | undefined> {
    const stats = await stat(this.pathOf(folder, id)).catch(unlessMissing);
    if (!stats?.isFile()) return undefined;
    const sent = await readDescription(this.#descriptionPath(folder, id));
    const description = sent ?? { name: id, contentType: typeOfName(id) };
    return { id, ...description, size: stats.size, modified: stats.mtime, version: versionOf(stats) };
  }

  async read(folder: string, id: string, range?: ByteRange, version?: string): Promise<Readable | undefined> {
    const handle = await open(this.pathOf(folder, id)).catch(unlessMissing);
    let stream;
    try {
      if (handle && (!version || versionOf(await handle.stat()) === version)) stream = handle.createReadStream(range);
    } finally {
      if (!stream) await handle?.close();
    }
    return stream;
  }

  async remove(folder: string, id: string): Promise<void> {
    await rm(this.pathOf(folder, id), { force: true });
    await rm(this.#descriptionPath(folder, id), { force: true });
    await this.sync(folder);
  }

  #descriptionPath(folder: string, id: string): string {
    return join(this.#root, DESCRIPTIONS, folder, id);
  }

  async #newTemporary<T>(make: (path: string) => Promise<T>): Promise<{ path: string; result: T }> {
    const path = temporaryPath(this.#root, 'part');
    try {
      return { path, result: await withFolder(path, this.#durable, () => make(path)) };
    } catch (error) {
      await discard(path);
      throw error;
    }
  }

  async #commit(temporary: string, { folder, id, description, mayReplace }: Destination): Promise<Placement> {
    const path = this.pathOf(folder, id);
    const inode = mayReplace ? await inodeOf(temporary) : undefined;
    const slot: Slot = {
      address: path,
      backUp: () => this.#backUp(folder, id),
      fill: async () => {
        await withFolder(path, this.#durable, () => rename(temporary, path));
        await writeDescription(this.#descriptionPath(folder, id), description, this.#durable);
      },
      async occupant() {
        const now = await inodeOf(path);
        if (now === undefined) return 'none';
        return now === inode ? 'ours' : 'another';
      },
      clear: () => this.remove(folder, id),
    };
    const placement = await place(slot, mayReplace);
    release(temporary);
    return { ...placement, path };
  }

  async #backUp(folder: string, id: string): Promise<Backup | undefined> {
    const path = this.pathOf(folder, id);
    if ((await inodeOf(path)) === undefined) return undefined;
    const descriptionPath = this.#descriptionPath(folder, id);
    const description = await readDescription(descriptionPath);
    const copy = temporaryPath(this.#root, 'old');
    await duplicate(path, copy).catch(async (error) => {
      await discard(copy);
      throw error;
    });
    return {
      restore: async () => {
        await rename(copy, path);
        if (description) await writeDescription(descriptionPath, description, this.#durable);
        else await rm(descriptionPath, { force: true });
        await this.sync(folder);
      },
      discard: () => discard(copy),
    };
  }
}
