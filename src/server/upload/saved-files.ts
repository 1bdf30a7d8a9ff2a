import { callerOf, type Caller } from '../http/caller.js';
import { downloadReply } from './download.js';
import { isStoredName } from './names.js';
import type { SavedFileMethods, UploadHandler } from './options.js';
import { foldersOf, type SessionOptions } from './session.js';
import type { FileSource, Storage, StoredFile } from './storage.js';

/** How often a download starts again because its file was replaced at that very moment. */
const DOWNLOAD_TRIES = 3;

const notFound = () =>
  Response.json(
    { error: 'This session has no such file.' },
    { status: 404, headers: { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' } },
  );

/** The file with this id in the first of these folders that has one. `id` may be anything that a client sends. */
export async function findFile(
  source: FileSource,
  folders: string[],
  id: unknown,
): Promise<{ folder: string; file: StoredFile } | undefined> {
  if (!isStoredName(id)) return undefined;
  for (const folder of folders) {
    const file = await source.describe(folder, id);
    if (file) return { folder, file };
  }
  return undefined;
}

/** A handler's `list`, `remove` and `download`. */
export function savedFileMethods(source: FileSource, options: SessionOptions): SavedFileMethods {
  const find = async (id: unknown, caller: Caller) => findFile(source, await foldersOf(caller, options), id);
  return {
    async list(request, context) {
      const byId = new Map<string, StoredFile>();
      for (const folder of await foldersOf(callerOf(request, context), options)) {
        for (const file of await source.list(folder)) if (!byId.has(file.id)) byId.set(file.id, file);
      }
      return [...byId.values()]
        .sort((a, b) => a.modified.getTime() - b.modified.getTime() || a.name.localeCompare(b.name))
        .map(({ id, name, size, contentType, relativePath }) => {
          return { id, name, size, contentType, ...(relativePath && { relativePath }) };
        });
    },

    async remove(id, request, context) {
      const found = await find(id, callerOf(request, context));
      if (!found) return notFound();
      await source.remove(found.folder, found.file.id);
      return new Response(null, { status: 204 });
    },

    async download(id, request, context) {
      const caller = callerOf(request, context);
      for (let tries = 0; tries < DOWNLOAD_TRIES; tries++) {
        const found = await find(id, caller);
        if (!found) break;
        const { folder, file } = found;
        const reply = await downloadReply(file, caller.request, (range) =>
          source.read(folder, file.id, range, file.version),
        );
        if (reply) return reply;
      }
      return notFound();
    },
  };
}

/** A handler's `resolve`. */
export function resolverOf(storage: Storage, options: SessionOptions): UploadHandler['resolve'] {
  return async (id, request, context) => {
    const found = await findFile(storage, await foldersOf(callerOf(request, context), options), id);
    return found && storage.pathOf(found.folder, found.file.id);
  };
}
