/** So much more than is asked for is joined, so that the next few stretches are at hand. */
const AHEAD = 1 << 20;

/** A text in pieces, read a stretch at a time. Joining all of a large file would hold up the page. */
export class LongText {
  readonly length: number;
  #pieces: readonly string[];
  #joined = '';
  #joinedAt = 0;

  constructor(pieces: readonly string[]) {
    this.#pieces = pieces;
    this.length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  }

  /** The text from a position on: at least so many characters, or all that are left. */
  from(at: number, least: number): string {
    const end = Math.min(at + least, this.length);
    if (at < this.#joinedAt || end > this.#joinedAt + this.#joined.length) this.#join(at, end + AHEAD);
    return this.#joined.slice(at - this.#joinedAt);
  }

  /** The stretch from a position that `measure` finds the length of. It is given more text until it stops short of the end. */
  stretch(at: number, measure: (text: string) => number): string {
    for (let text = this.from(at, 1); ; text = this.from(at, text.length * 2)) {
      const length = measure(text);
      if (length < text.length || at + text.length >= this.length) return text.slice(0, length);
    }
  }

  /** From 1. */
  lineAt(position: number): number {
    let line = 1;
    let left = position;
    for (const piece of this.#pieces) {
      for (let at = piece.indexOf('\n'); at >= 0 && at < left; at = piece.indexOf('\n', at + 1)) line++;
      left -= piece.length;
    }
    return line;
  }

  #join(from: number, to: number): void {
    const parts: string[] = [];
    let start = 0;
    for (const piece of this.#pieces) {
      if (start >= to) break;
      if (start + piece.length > from) parts.push(piece.slice(Math.max(0, from - start)));
      start += piece.length;
    }
    this.#joined = parts.join('');
    this.#joinedAt = from;
  }
}
