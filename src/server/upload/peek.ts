export interface Peek {
  /** The first bytes: as many as were asked for, or the whole stream. Undefined if it failed before that. */
  sample?: Buffer;
  /** The whole stream again, with its failure if it had one. */
  chunks: AsyncIterable<Buffer>;
}

/** Looks at the start of a stream without using it up. */
export async function peek(source: AsyncIterable<Buffer>, size: number): Promise<Peek> {
  const rest = source[Symbol.asyncIterator]();
  const seen: Buffer[] = [];
  let length = 0;
  let failure: { error: unknown } | undefined;
  try {
    while (length < size) {
      const { done, value } = await rest.next();
      if (done) break;
      seen.push(value);
      length += value.length;
    }
  } catch (error) {
    failure = { error };
  }
  async function* chunks() {
    yield* seen;
    if (failure) throw failure.error;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { sample: failure ? undefined : Buffer.concat(seen, Math.min(length, size)), chunks: chunks() };
}
