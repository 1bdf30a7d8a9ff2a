const REMEMBERED = 2000;

/** Where each line is, given a usual height and the few that were measured to be otherwise. */
export class Heights {
  #measured = new Map<number, number>();
  #sorted?: [line: number, height: number][];

  readonly count: number;
  readonly usual: number;

  constructor(count: number, usual: number) {
    this.count = count;
    this.usual = usual;
  }

  get #exceptions(): [line: number, height: number][] {
    return (this.#sorted ??= [...this.#measured].sort((a, b) => a[0] - b[0]));
  }

  get total(): number {
    return this.offsetOf(this.count);
  }

  /** Records the heights of the lines from `first` on. Once many are known, those of all other lines are forgotten. */
  measure(first: number, heights: readonly number[]): void {
    if (this.#measured.size > REMEMBERED) this.#measured.clear();
    heights.forEach((height, i) => {
      if (Math.abs(height - this.usual) < 0.01) this.#measured.delete(first + i);
      else this.#measured.set(first + i, height);
    });
    this.#sorted = undefined;
  }

  offsetOf(line: number): number {
    let offset = line * this.usual;
    for (const [other, height] of this.#exceptions) {
      if (other >= line) break;
      offset += height - this.usual;
    }
    return offset;
  }

  /** The line that holds an offset, or the nearest one. */
  lineAt(offset: number): number {
    let latest = this.count - 1;
    let earliest = 0;
    for (const [line, height] of this.#exceptions) {
      if (offset < line * this.usual + height) {
        latest = line;
        break;
      }
      offset -= height - this.usual;
      earliest = line + 1;
    }
    return Math.max(0, Math.min(Math.max(Math.floor(offset / this.usual), earliest), latest));
  }
}

/** The tallest that the scrolled element gets: well within what every browser lays out, at any zoom. */
export const TALLEST = 6_000_000;
const EDGE = 20_000;

/**
 * Maps a position in one range to another, between row offsets and scroll positions. It is one to one near both ends,
 * so that the first and last rows are reached exactly, and all the way until the rows outgrow `TALLEST`.
 */
export function rescale(position: number, fromRange: number, toRange: number): number {
  if (position <= EDGE || fromRange === toRange) return position;
  if (fromRange - position <= EDGE) return toRange - (fromRange - position);
  return EDGE + ((position - EDGE) * (toRange - 2 * EDGE)) / (fromRange - 2 * EDGE);
}
