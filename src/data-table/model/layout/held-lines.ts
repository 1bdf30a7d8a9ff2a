import { Splice } from '../rows/splice.js';
import type { Line, Lines } from './layout.js';
import type { Rule } from './rules.js';

/** A data row that is to be at some line, wherever the order would put it. */
export interface Hold extends Pick<Line, 'row' | 'key'> {
  /** In the view; -1 if it has left it. */
  index: number;
  /** In the store. */
  position: number;
  /** The rules whose rows belong to this one, and so go with it. */
  rules: readonly Rule[];
  line: number;
}

/** Some lines, with a few rows lifted out and put down elsewhere. */
export class HeldLines implements Lines {
  readonly count: number;
  #base: Lines;
  #held = new Map<number, Line>();
  #splice: Splice;

  constructor(base: Lines, holds: readonly Hold[]) {
    const blocks = holds
      .toSorted((a, b) => a.line - b.line)
      .map(({ rules, line, ...held }) => {
        const before = rules.filter((rule) => rule.before);
        const ordered = [...before, undefined, ...rules.filter((rule) => !rule.before)];
        return { start: line - before.length, lines: ordered.map((rule): Line => ({ ...held, rule })) };
      });
    const lines = blocks.flatMap((block) => block.lines);
    const lineInBase = (line: Line) => {
      if (line.index >= 0) return base.lineOf(line.index, line.rule);
      return base instanceof HeldLines ? base.lineOfHeld(line, line.rule) : -1;
    };
    const lifted = lines.map(lineInBase).filter((at) => at >= 0);
    this.#base = base;
    this.count = base.count - lifted.length + lines.length;

    let next = 0;
    for (const block of blocks) {
      const latest = this.count - (lines.length - this.#held.size);
      next = Math.max(next, Math.min(block.start, latest));
      for (const line of block.lines) this.#held.set(next++, line);
    }
    this.#splice = new Splice(
      lifted.sort((a, b) => a - b),
      [...this.#held.keys()],
      base.count,
    );
  }

  at(line: number): Line {
    return this.#held.get(line) ?? this.#base.at(this.#splice.inverse.follow(line));
  }

  lineFrom(index: number): number {
    return Math.min(this.count, this.#splice.followPlace(this.#base.lineFrom(index)));
  }

  lineOf(index: number, rule?: Rule): number {
    const held = this.#heldLine((line) => line.index === index, rule);
    if (held >= 0) return held;
    const line = this.#base.lineOf(index, rule);
    return line < 0 ? -1 : this.#splice.follow(line);
  }

  /** The line of a held row, by its position in the store or else its key; -1 if it is not held. */
  lineOfHeld(row: Pick<Line, 'position' | 'key'>, rule?: Rule): number {
    const { position = -1, key } = row;
    const held = this.#heldLine((line) => (position < 0 ? line.key === key : line.position === position), rule);
    if (held >= 0 || !(this.#base instanceof HeldLines)) return held;
    const line = this.#base.lineOfHeld(row, rule);
    return line < 0 ? -1 : this.#splice.follow(line);
  }

  #heldLine(isWanted: (line: Line) => boolean, rule: Rule | undefined): number {
    for (const [at, line] of this.#held) if (isWanted(line) && line.rule?.id === rule?.id) return at;
    return -1;
  }
}
