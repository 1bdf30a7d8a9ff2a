import { inChunks, runNow, type Task } from '../tasks.js';
import { listExpansions } from './expansions.js';
import { foldUnit, IRREGULAR } from './fold.js';

/** The sieve knows the units below this: Latin, Greek and Cyrillic. Once folded, none of them joins with another. */
const KNOWN_UNITS = 0x530;
const HAS_UNKNOWN_UNIT = /[\u0530-\uffff]/;
/** Each unit of the needle takes a bit of a small integer. */
const LONGEST_NEEDLE = 30;
const UNKNOWN = -1;

/** Works out what every sieve needs, which the first one would else have to. */
export function* prepareSieves(): Task {
  yield* listExpansions();
  yield* inChunks(KNOWN_UNITS, (from, to) => {
    for (let unit = from; unit < to; unit++) foldUnit(unit);
  });
}

/** The fewest units that a text needs to hold the needle. It is less than the needle's length for "office" or "15". */
function shortestSpelling(needle: string): number {
  const expansions = runNow(listExpansions());
  // For each length, the fewest units that spell that much of the needle.
  const fewest = [0];
  for (let end = 1; end <= needle.length; end++) {
    fewest[end] = fewest[end - 1] + 1;
    for (let start = 0; start < end - 1; start++) {
      // An expansion may stick out of the needle only at the needle's ends.
      const piece = (start > 0 ? '\n' : '') + needle.slice(start, end) + (end < needle.length ? '\n' : '');
      if (expansions.includes(piece)) fewest[end] = Math.min(fewest[end], fewest[start] + 1);
    }
  }
  return fewest[needle.length];
}

/**
 * Rules out most texts that do not contain a needle, after a look at only a few of their units. It slides a window
 * as long as the shortest match along the text, and reads it backwards for as long as what it has read is a piece of
 * the needle. No match can start at or before the unit where that fails, so the window jumps past it.
 */
export class Sieve {
  /** For each unit, a bit for every place in the needle that holds its fold. */
  readonly #places = new Int32Array(KNOWN_UNITS);
  readonly #window: number;

  /** A sieve for a folded needle, if it can have one. */
  static for(needle: string): Sieve | undefined {
    return needle && !HAS_UNKNOWN_UNIT.test(needle) ? new Sieve(needle.slice(0, LONGEST_NEEDLE)) : undefined;
  }

  private constructor(needle: string) {
    this.#window = shortestSpelling(needle);
    for (let unit = 0; unit < KNOWN_UNITS; unit++) {
      const folded = foldUnit(unit);
      if (folded === IRREGULAR) this.#places[unit] = UNKNOWN;
      for (let i = 0; i < needle.length; i++) if (needle.charCodeAt(i) === folded) this.#places[unit] |= 1 << i;
    }
  }

  /** False only if the text, once folded, does not contain the needle. */
  passes(text: string): boolean {
    const placesOf = this.#places;
    const window = this.#window;
    let start = 0;
    let at = window - 1;
    // The places in the needle at which the unit at `at` could be, given the units after it.
    let possible = ~0;
    while (at < text.length) {
      const unit = text.charCodeAt(at);
      const places = unit < KNOWN_UNITS ? placesOf[unit] : UNKNOWN;
      if (places === UNKNOWN) return true;
      possible &= places;
      if (possible === 0) {
        start = at + 1;
        at += window;
        possible = ~0;
      } else if (at === start) {
        return true;
      } else {
        possible >>= 1;
        at--;
      }
    }
    return false;
  }
}
