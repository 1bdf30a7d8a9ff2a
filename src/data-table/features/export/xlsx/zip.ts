// Writes a zip archive with the platform's compressor.

const GZIP_HEADER = 10;
/** A checksum and the length. */
const GZIP_TRAILER = 8;
/** What the format's fields of 32 bits can count. */
const MOST_BYTES = 0xffff_ffff;
const CHUNKS_IN_A_PIECE = 64;
const VERSION = 20;
const DEFLATE = 8;
/** 1 January 1980, the format's first day. */
const NO_DATE = 0x21;

const encoder = new TextEncoder();

/** A file that has been compressed. */
export interface ZipEntry {
  name: string;
  deflated: Blob;
  checksum: number;
  size: number;
}

/** Piece by piece: a Response would copy the whole in one step at its end, and hold up the page. */
async function blobOf(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const pieces: Blob[] = [];
  const chunks: BlobPart[] = [];
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (chunks.push(next.value) === CHUNKS_IN_A_PIECE) pieces.push(new Blob(chunks.splice(0)));
  }
  return new Blob([...pieces, ...chunks]);
}

/** Compresses one file as its text comes. It goes through gzip, which wraps the same data and checksum as zip needs. */
export class EntryWriter {
  #name: string;
  #writer: WritableStreamDefaultWriter<BufferSource>;
  #gzipped: Promise<Blob>;
  #size = 0;

  constructor(name: string) {
    const { readable, writable } = new CompressionStream('gzip');
    this.#name = name;
    this.#writer = writable.getWriter();
    this.#gzipped = blobOf(readable);
    // It fails when the file is abandoned, and then nobody waits for it.
    this.#gzipped.catch(() => {});
  }

  write(text: string): Promise<void> {
    const bytes = encoder.encode(text);
    this.#size += bytes.length;
    return this.#writer.write(bytes);
  }

  abandon(): void {
    this.#writer.abort().catch(() => {});
  }

  async finish(): Promise<ZipEntry> {
    await this.#writer.close();
    const gzipped = await this.#gzipped;
    const checksum = new DataView(await gzipped.slice(-GZIP_TRAILER).arrayBuffer()).getUint32(0, true);
    return { name: this.#name, deflated: gzipped.slice(GZIP_HEADER, -GZIP_TRAILER), checksum, size: this.#size };
  }
}

export async function entryOf(name: string, text: string): Promise<ZipEntry> {
  const writer = new EntryWriter(name);
  await writer.write(text);
  return writer.finish();
}

const short = (value: number) => [value & 0xff, (value >>> 8) & 0xff];

function long(value: number): number[] {
  if (value >= MOST_BYTES) throw new RangeError('the workbook would have more than 4 GB in one sheet or in all');
  return [...short(value), ...short(value >>> 16)];
}

/** What a file's own header and its line in the directory both say. */
function describe({ name, deflated, checksum, size }: ZipEntry): number[] {
  const [flags, time, extraLength] = [0, 0, 0];
  return [
    ...[VERSION, flags, DEFLATE, time, NO_DATE, checksum, checksum >>> 16].flatMap(short),
    ...[deflated.size, size].flatMap(long),
    ...[name.length, extraLength].flatMap(short),
  ];
}

/** The entries' names are ASCII. */
export function zipOf(entries: readonly ZipEntry[], type: string): Blob {
  const parts: BlobPart[] = [];
  const directory: number[] = [];
  let offset = 0;
  for (const entry of entries) {
    const name = encoder.encode(entry.name);
    const header = Uint8Array.from([...long(0x04034b50), ...describe(entry), ...name]);
    // No comment, the first disk, and no attributes.
    const unused = new Uint8Array(10);
    directory.push(...long(0x02014b50), ...short(VERSION), ...describe(entry), ...unused, ...long(offset), ...name);
    parts.push(header, entry.deflated);
    offset += header.length + entry.deflated.size;
  }
  const counts = [0, 0, entries.length, entries.length].flatMap(short);
  const end = [...long(0x06054b50), ...counts, ...long(directory.length), ...long(offset), ...short(0)];
  return new Blob([...parts, Uint8Array.from([...directory, ...end])], { type });
}
