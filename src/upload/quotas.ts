import { typesOf } from './media-types.js';
import type { FileResult } from './results.js';
import { parseSize, type Size } from './size.js';

/** The limits of one attempt. There are none by default. */
export interface Quotas {
  maxFileSize?: Size;
  maxTotalSize?: Size;
  maxFileCount?: number;
  /** Extensions and media types, as for `<input accept>`: `.pdf, image/*`. */
  accept?: string;
  /** Asks for at least one file, whatever became of it. */
  required?: boolean;
}

export type Candidate = Pick<FileResult, 'name' | 'contentType' | 'size'>;

/** Why a quota refuses a file. */
export type Breach = Pick<FileResult, 'status' | 'limit'>;

/** The extensions and media types of an `accept` list. An empty list takes everything. */
export const patternsOf = (accept: string): string[] => accept.toLowerCase().match(/[^\s,]+/g) ?? ['*/*'];

/** Whether a file's extension or media type is on an `accept` list. */
export function accepts(accept: string, file: Pick<Candidate, 'name' | 'contentType'>): boolean {
  const types = typesOf(file).flatMap((type) => ['*/*', type, type.replace(/\/.*/, '/*')]);
  return patternsOf(accept).some((pattern) =>
    pattern[0] === '.' ? file.name.toLowerCase().endsWith(pattern) : types.includes(pattern),
  );
}

/** Counts the files of one attempt, in order, against one set of quotas. Only accepted files use any of it up. */
export class Tally {
  #quotas: Quotas;
  #size = 0;
  #count = 0;
  /** Once the total or the count is exceeded, every later file fails. */
  #full?: Breach;

  constructor(quotas: Quotas) {
    this.#quotas = quotas;
  }

  /** What is wrong with the file itself, whatever came before it. */
  faultOf(file: Candidate): Breach | undefined {
    const { accept = '', maxFileSize } = this.#quotas;
    const limit = parseSize(maxFileSize);
    if (!file.name) return { status: 'unspecified-name' };
    if (!accepts(accept, file)) return { status: 'invalid-content-type', limit: accept };
    return file.size > limit ? { status: 'max-file-size-exceeded', limit } : undefined;
  }

  /** Why there is no room for the file after those before it. */
  overflowOf({ size }: Candidate): Breach | undefined {
    const { maxFileCount = Infinity, maxTotalSize } = this.#quotas;
    const limit = parseSize(maxTotalSize);
    if (this.#full) return this.#full;
    if (this.#count >= maxFileCount) return { status: 'max-file-count-exceeded', limit: maxFileCount };
    return this.#size + size > limit ? { status: 'max-total-size-exceeded', limit } : undefined;
  }

  /** Judges the next file against all of these tallies, and counts it in each if none refuses it. */
  static admit(tallies: Tally[], file: Candidate): Breach | undefined {
    const breach =
      tallies.map((tally) => tally.faultOf(file)).find(Boolean) ??
      tallies.map((tally) => (tally.#full = tally.overflowOf(file))).find(Boolean);
    for (const tally of breach ? [] : tallies) {
      tally.#count++;
      tally.#size += file.size;
    }
    return breach;
  }
}
