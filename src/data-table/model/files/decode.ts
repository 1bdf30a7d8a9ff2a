import type { Task } from '../tasks.js';
import { isWestern } from './code-pages.js';
import type { ReadOptions } from './types.js';

const PIECE = 1 << 17;
const WESTERN = 'windows-1252';

/** The encoding that a byte-order mark gives, or else the zero bytes that UTF-16 puts beside Latin letters. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => !byte && at % 2 === side).length);
  const isOneSided = Math.abs(even - odd) > Math.max(start.length / 20, Math.min(even, odd));
  if (!isOneSided) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The standard's name for an encoding, if it has one. */
function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Undefined where the bytes are not valid in the encoding. */
function* decodeAs(encoding: string, bytes: Uint8Array, fatal = true): Task<string[] | undefined> {
  const decoder = new TextDecoder(encoding, { fatal });
  const pieces: string[] = [];
  try {
    for (let at = 0; at < bytes.length; at += PIECE) {
      pieces.push(decoder.decode(bytes.subarray(at, at + PIECE), { stream: true }));
      yield;
    }
    return [...pieces, decoder.decode()];
  } catch {
    return undefined;
  }
}

function* decodeLegacy(bytes: Uint8Array, { charset = '', lang = '' }: ReadOptions): Task<string[]> {
  // Many servers say UTF-8 or Latin-1 of every file, so only another name tells anything.
  const served = encodingNamed(charset);
  const asServed = served && served !== 'utf-8' && served !== WESTERN && (yield* decodeAs(served, bytes));
  if (asServed) return asServed;
  const pieces = (yield* decodeAs(WESTERN, bytes))!;
  if (yield* isWestern(pieces, lang)) return pieces;
  checkIsText(pieces);
  throw new TypeError(
    'it is not valid UTF-8, and its code page cannot be told. Save it as UTF-8, or set encoding to a name such as windows-1251, shift_jis or utf-8',
  );
}

/** A text may have a stray control character, but not many. */
function checkIsText([start = '']: readonly string[]): void {
  // eslint-disable-next-line no-control-regex
  const controls = start.slice(0, 1000).match(/[\0\x02-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 2 + Math.min(start.length, 1000) / 50)
    throw new TypeError('it is binary. Save it as CSV in UTF-8, or xlsx');
}

function* decodePieces(bytes: Uint8Array, options: ReadOptions): Task<string[]> {
  const marked = markedEncoding(bytes);
  const given = options.encoding && encodingNamed(options.encoding);
  if (options.encoding && !given) {
    throw new TypeError(`encoding "${options.encoding}" is unknown. Give it a name such as windows-1250`);
  }
  // The one way to open a file with a few broken characters, which then show as U+FFFD.
  if (given) return (yield* decodeAs(marked ?? given, bytes, false))!;
  const pieces = yield* decodeAs(marked ?? 'utf-8', bytes);
  if (pieces) return pieces;
  if (!marked) return yield* decodeLegacy(bytes, options);
  checkIsText((yield* decodeAs(marked, bytes.subarray(0, PIECE), false))!);
  throw new TypeError(`it is not valid ${marked.toUpperCase()}. Save it again, or set encoding to read what is left`);
}

/** A file's text, in pieces that are each quick to work on. */
export function* decode(bytes: Uint8Array, options: ReadOptions): Task<string[]> {
  const pieces = yield* decodePieces(bytes, options);
  checkIsText(pieces);
  // A file that was read and saved by a program that knows no marks gets a second one.
  pieces[0] = pieces[0].replace(/^\ufeff+/, '');
  return pieces;
}
