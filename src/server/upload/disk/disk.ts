import { stat } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import { callerOf, type AnyRequest } from '../../http/caller.js';
import { claimName, isStoredName, safeName, uniqueName, type Claim } from '../names.js';
import type { StorageOptions } from '../options.js';
import { place, type Placement } from './placement.js';
import { foldersOf } from '../session.js';

/** A handler's root folder: where a file goes, and how it is found again. */
export class DiskStorage {
  readonly root: string;
  #options: StorageOptions;

  constructor(options: StorageOptions) {
    const { absolutePath, relativePath } = (this.#options = options);
    if (absolutePath && !isAbsolute(absolutePath)) {
      throw new TypeError(`absolutePath "${absolutePath}" is not absolute. Use relativePath for it.`);
    }
    this.root = resolve(absolutePath || join(process.cwd(), relativePath || 'uploads'));
  }

  /** Moves a whole temporary file into a session's folder. `secret` fixes the unique name that it would get. */
  async store(
    temporary: string,
    folder: string,
    name: string,
    claim: Claim,
    secret?: string,
  ): Promise<[string, Placement]> {
    const id = this.#options.useOriginalFilename ? await claimName(safeName(name), claim) : uniqueName(name, secret);
    return [id, await place(this.root, temporary, join(this.root, folder, id))];
  }

  resolve = async (id: unknown, given: AnyRequest, context?: unknown): Promise<string | undefined> => {
    if (!isStoredName(id)) return undefined;
    for (const folder of await foldersOf(callerOf(given, context), this.#options)) {
      const path = join(this.root, folder, id);
      if ((await stat(path).catch(() => undefined))?.isFile()) return path;
    }
    return undefined;
  };
}
