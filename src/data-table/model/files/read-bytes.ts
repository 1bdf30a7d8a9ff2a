import type { Task } from '../tasks.js';
import { afterTurn } from './after-turn.js';
import { checkFileSize } from './limits.js';

/** Gathers a stream. `expected` is 0 where its size is not known, and too small where a server has compressed it. */
export function* readBytes(
  stream: ReadableStream<Uint8Array>,
  expected: number,
  onProgress?: (share: number) => void,
): Task<Uint8Array<ArrayBuffer>> {
  checkFileSize(expected);
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = yield* afterTurn(reader.read()); !next.done; next = yield* afterTurn(reader.read())) {
    chunks.push(next.value);
    size += next.value.length;
    checkFileSize(size);
    if (size <= expected) onProgress?.(size / expected);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    yield;
  }
  return bytes;
}
