import type { Item } from '../list/item.js';
import { SpeedMeter } from './speed-meter.js';

/** How far the files of an attempt have got, and how fast they are going. */
export class Progress {
  /** The fraction of the bytes that have been sent, once any are counted. */
  fraction?: number;
  #items: Item[];
  #loaded = 0;
  #meter = new SpeedMeter(performance.now());

  constructor(items: Item[]) {
    this.#items = items;
  }

  get bytesPerSecond(): number | undefined {
    return this.#meter.bytesPerSecond;
  }

  /** What is left to send. A file that the server has turned down part of the way has nothing left. */
  get bytesLeft(): number {
    return this.#items.reduce(
      (sum, { state, file, loaded }) => sum + (state === 'uploading' ? file.size - loaded : 0),
      0,
    );
  }

  get secondsLeft(): number | undefined {
    const speed = this.bytesPerSecond;
    return speed ? Math.ceil(this.bytesLeft / speed) : undefined;
  }

  /** Takes up the items' `loaded`, and returns by how much it has grown. */
  recount(): number {
    const loaded = this.#items.reduce((sum, item) => sum + item.loaded, 0);
    const total = this.#items.reduce((sum, { file }) => sum + file.size, 0);
    const growth = Math.max(0, loaded - this.#loaded);
    this.#loaded = loaded;
    this.fraction = total ? loaded / total : 0;
    return growth;
  }

  /** Counts bytes that have just been sent towards the speed. */
  measure(bytes: number): void {
    this.#meter.add(bytes, performance.now());
  }

  /** Forgets the speed, as after a pause. */
  restartMeter(): void {
    this.#meter = new SpeedMeter(performance.now());
  }
}
