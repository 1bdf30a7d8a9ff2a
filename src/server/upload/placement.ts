import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { discard, duplicate, temporaryPath } from './temporary.js';

/** A stored file that the app's hooks may still turn down. Call one of these, once. */
export interface Placement {
  path?: string;
  keep(): Promise<void>;
  /** Removes it, and brings back what it replaced. */
  undo(): Promise<void>;
}

/** One undecided upload to a path, with a copy of what was there before it. */
interface Layer {
  backup?: string;
}

/** For each path, its undecided uploads from oldest to newest, and the queue that changes to it wait in. */
const contested = new Map<string, { layers: Layer[]; queue: Promise<unknown> }>();

function inTurn<T>(path: string, change: (layers: Layer[]) => Promise<T>): Promise<T> {
  const state = contested.get(path) ?? { layers: [], queue: Promise.resolve() };
  const result = state.queue.then(() => change(state.layers));
  const release = () => state.queue === queue && !state.layers.length && contested.delete(path);
  const queue: Promise<unknown> = (state.queue = result.then(release, release));
  contested.set(path, state);
  return result;
}

async function inodeOf(path: string): Promise<bigint | undefined> {
  return (await stat(path, { bigint: true }).catch(() => undefined))?.ino;
}

/** Renames a whole temporary file into place. Readers of `path` see the old file or the new one, never neither. */
export function place(root: string, temporary: string, path: string): Promise<Placement> {
  const layer: Layer = {};

  const keep = async (layers: Layer[]) => {
    // Nothing older can come back now.
    layers.splice(0, layers.indexOf(layer) + 1);
    await discard(layer.backup);
  };

  const undo = async (layers: Layer[], inode: bigint | undefined) => {
    const at = layers.indexOf(layer);
    if (at >= 0) layers.splice(at, 1);
    const newer = layers[at];
    if (newer) {
      // If the newer upload is turned down too, it must bring back what was there before both.
      [newer.backup, layer.backup] = [layer.backup, newer.backup];
    } else if (at >= 0 && ((await inodeOf(path)) ?? inode) === inode) {
      // Another inode would be another process's upload, which stays.
      await (layer.backup ? rename(layer.backup, path) : rm(path, { force: true }));
    }
    await discard(layer.backup);
  };

  return inTurn(path, async (layers) => {
    const [inode, existing] = await Promise.all([inodeOf(temporary), inodeOf(path)]);
    try {
      if (existing === undefined) await mkdir(dirname(path), { recursive: true });
      else await duplicate(path, (layer.backup = temporaryPath(root, 'old')));
      await rename(temporary, path);
    } catch (error) {
      await discard(layer.backup);
      throw error;
    }
    layers.push(layer);
    return { path, keep: () => inTurn(path, keep), undo: () => inTurn(path, (now) => undo(now, inode)) };
  });
}
