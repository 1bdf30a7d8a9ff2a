/** A stored file that the app's hooks may still turn down. Call `keep` or `undo`, once. */
export interface Placement {
  /** Where it is on disk. */
  path?: string;
  /** Where it is in a bucket. */
  key?: string;
  keep(): Promise<void>;
  /** Removes it, and brings back what it replaced. */
  undo(): Promise<void>;
}

/** A copy of a file that has been replaced. */
export interface Backup {
  restore(): Promise<void>;
  /** Never rejects. */
  discard(): Promise<void>;
}

/** The place that one new file goes to, on a disk or in a bucket. */
export interface Slot {
  /** The same for every file that goes to this place. */
  address: string;
  /** Copies what is there now, if anything is. */
  backUp(): Promise<Backup | undefined>;
  /** Puts the new file there. Readers see the old file or the new one, never neither. */
  fill(): Promise<void>;
  /** Whose file is there now. */
  occupant(): Promise<'ours' | 'another' | 'none'>;
  clear(): Promise<void>;
}

/** One undecided upload to a place, with a copy of what was there before it. */
interface Layer {
  backup?: Backup;
}

/** For each address, its undecided uploads from oldest to newest, and the queue that changes to it wait in. */
const contested = new Map<string, { layers: Layer[]; queue: Promise<unknown> }>();

function inTurn<T>(address: string, change: (layers: Layer[]) => Promise<T>): Promise<T> {
  const state = contested.get(address) ?? { layers: [], queue: Promise.resolve() };
  const result = state.queue.then(() => change(state.layers));
  const release = () => state.queue === queue && !state.layers.length && contested.delete(address);
  const queue: Promise<unknown> = (state.queue = result.then(release, release));
  contested.set(address, state);
  return result;
}

/** Fills a slot that no other file has. */
async function add(slot: Slot): Promise<Placement> {
  try {
    await slot.fill();
  } catch (error) {
    // It may have got half way. The first error is the one that says why.
    await slot.clear().catch(() => {});
    throw error;
  }
  return { keep: async () => {}, undo: () => slot.clear() };
}

function replace(slot: Slot): Promise<Placement> {
  const layer: Layer = {};
  const revert = () => (layer.backup ? layer.backup.restore() : slot.clear());

  async function keep(layers: Layer[]): Promise<void> {
    // Nothing older can come back now.
    layers.splice(0, layers.indexOf(layer) + 1);
    await layer.backup?.discard();
  }

  async function undo(layers: Layer[]): Promise<void> {
    const at = layers.indexOf(layer);
    if (at >= 0) layers.splice(at, 1);
    const newer = layers[at];
    if (newer) {
      // If the newer upload is turned down too, it must bring back what was there before both.
      [newer.backup, layer.backup] = [layer.backup, newer.backup];
    } else if (at >= 0 && (await slot.occupant()) !== 'another') {
      // Another process's upload stays.
      await revert();
    }
    await layer.backup?.discard();
  }

  return inTurn(slot.address, async (layers) => {
    layer.backup = await slot.backUp();
    try {
      await slot.fill();
    } catch (error) {
      if ((await slot.occupant()) === 'ours') await revert();
      await layer.backup?.discard();
      throw error;
    }
    layers.push(layer);
    return { keep: () => inTurn(slot.address, keep), undo: () => inTurn(slot.address, undo) };
  });
}

/** Fills a slot, in a way that can be taken back. */
export const place = (slot: Slot, mayReplace: boolean): Promise<Placement> => (mayReplace ? replace(slot) : add(slot));
