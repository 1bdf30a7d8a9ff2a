// Finds the files in a zip archive. The platform unpacks them.
import type { Task } from '../../tasks.js';
import { afterTurn } from '../after-turn.js';
import { checkUnpackedSize } from '../limits.js';

const END_MARK = 0x06054b50;
const END_64_LOCATOR_MARK = 0x07064b50;
const ENTRY_MARK = 0x02014b50;
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
/** In place of a size or an offset, says that it is in the entry's Zip64 field. */
const SEE_ZIP_64 = 0xffffffff;
const STORED = 0;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
/** Unpacked in one go, to at most a thousand times its size. */
const PACKED_PIECE = 1 << 14;
/** Handed on in one go. */
const PIECE = 1 << 17;

type Bytes = Uint8Array<ArrayBuffer>;

interface Entry {
  isStored: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export function damaged(cause?: unknown): TypeError {
  return new TypeError('it is a damaged or incomplete workbook. Save or download it again', { cause });
}

function directoryOffset(view: DataView): number {
  const last = view.byteLength - END_LENGTH;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (view.getUint32(at, true) !== END_MARK) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== END_64_LOCATOR_MARK) return view.getUint32(at + 16, true);
    return Number(view.getBigUint64(Number(view.getBigUint64(at - 12, true)) + 48, true));
  }
  throw new RangeError('the archive has no directory');
}

function entryAt(view: DataView, at: number, extras: { from: number; to: number }): Entry {
  let wide = extras.from;
  while (wide < extras.to && view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
  wide += 4;
  const [size, packedSize, offset] = [24, 20, 42].map((place) => {
    const narrow = view.getUint32(at + place, true);
    if (narrow !== SEE_ZIP_64) return narrow;
    wide += 8;
    return Number(view.getBigUint64(wide - 8, true));
  });
  const isStored = view.getUint16(at + 10, true) === STORED;
  return { isStored, checksum: view.getUint32(at + 16, true), size, packedSize, offset };
}

/** An entry as a gzip stream, whose checksum and size the platform then checks. */
function* asGzip(packed: Bytes, { checksum, size }: Entry): Generator<Bytes, void> {
  yield GZIP_HEADER;
  for (let at = 0; at < packed.length; at += PACKED_PIECE) yield packed.subarray(at, at + PACKED_PIECE);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  yield new Uint8Array(trailer.buffer);
}

function unpack(packed: Bytes, entry: Entry): ReadableStream<Uint8Array> {
  const pieces = entry.isStored ? [packed].values() : asGzip(packed, entry);
  const stream = new ReadableStream<Bytes>({
    pull(controller) {
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return entry.isStored ? stream : stream.pipeThrough(new DecompressionStream('gzip'));
}

/** The files of an archive, by names in which case does not count. */
export class Zip {
  #bytes: Bytes;
  #view: DataView;
  #entries = new Map<string, Entry>();
  #claimedBytes = 0;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    try {
      this.#readDirectory();
    } catch (cause) {
      throw damaged(cause);
    }
  }

  has(name: string): boolean {
    return this.#entries.has(name.toLowerCase());
  }

  /** What a file unpacks to; 0 if there is none. */
  sizeOf(name: string): number {
    return this.#entries.get(name.toLowerCase())?.size ?? 0;
  }

  /** Hands on a file piece by piece. All that is read from one archive counts towards one limit. */
  *read(name: string, onPiece: (piece: Uint8Array) => void): Task {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry || entry.offset + 30 > this.#bytes.length) throw damaged();
    checkUnpackedSize((this.#claimedBytes += entry.size));
    const { offset, packedSize } = entry;
    const start = offset + 30 + this.#view.getUint16(offset + 26, true) + this.#view.getUint16(offset + 28, true);
    const reader = unpack(this.#bytes.subarray(start, start + packedSize), entry).getReader();
    const next = () => afterTurn(reader.read().catch((cause) => Promise.reject(damaged(cause))));
    let size = 0;
    for (let { value } = yield* next(); value; { value } = yield* next()) {
      // The limit was held against the size that the archive claims.
      if ((size += value.length) > entry.size) throw damaged();
      for (let at = 0; at < value.length; at += PIECE) yield onPiece(value.subarray(at, at + PIECE));
    }
  }

  #readDirectory(): void {
    const view = this.#view;
    const decoder = new TextDecoder();
    for (let at = directoryOffset(view); view.getUint32(at, true) === ENTRY_MARK;) {
      const [nameLength, extrasLength, commentLength] = [28, 30, 32].map((place) => view.getUint16(at + place, true));
      const from = at + 46 + nameLength;
      const name = decoder.decode(this.#bytes.subarray(at + 46, from));
      const entry = entryAt(view, at, { from, to: from + extrasLength });
      this.#entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry);
      at = from + extrasLength + commentLength;
    }
  }
}
