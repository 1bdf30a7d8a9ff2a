import type { UploadFields } from '../upload/results.js';
import { Attempt, type Arrival } from './attempt.js';
import { runHooks } from './hooks.js';
import { jsonReply, mount, report, type Exchange, type Reply } from './mount.js';
import { readMultipart, type FilePart } from './multipart.js';
import { newClaims } from './names.js';
import { ceilingsOf, type UploadHandler, type UploadOptions } from './options.js';
import { receive, statusAfter } from './receive.js';
import { Rules } from './rules.js';
import { foldersOf, startSession } from './session.js';
import { callbackSink, DiskSink, type Sink } from './sinks.js';
import { Storage } from './storage.js';
import { discard, keepSwept } from './temporary.js';

/**
 * Makes a handler for multipart uploads: a node:http listener and Express middleware, with `fetch` beside it.
 * Throws if an option cannot be read.
 */
export function createUploadHandler(options: UploadOptions = {}): UploadHandler {
  const { callback } = options;
  if (callback && typeof callback.write !== 'function') {
    throw new TypeError('callback has no write method. Give it { begin(file), write(chunk, file), end(file) }.');
  }
  const limits = ceilingsOf(options.limits);
  const rules = new Rules(options);
  const storage = new Storage(options);
  const onError = (error: unknown) => report(options, error);
  if (!callback) keepSwept(storage.root);

  /** Reads the whole request. Its files wait under temporary names, so a request that breaks changes nothing. */
  async function read(exchange: Exchange, attempt: Attempt) {
    const judge = rules.newJudge();
    const values = new Map<string, string[]>();
    const waiting = new Map<Arrival, string>();
    let emptyField: string | undefined;

    const onField = (name: string, value: string) => values.get(name)?.push(value) ?? values.set(name, [value]);
    const onFile = async ({ chunks, ...identity }: FilePart) => {
      const content = identity.name ? chunks : await unlessEmpty(chunks);
      // This is how a browser sends a file input with nothing chosen.
      if (!content) return void (emptyField ??= identity.field);
      const arrival = attempt.add({ ...identity, size: 0 });
      const sink: Sink = callback ? callbackSink(callback, arrival) : new DiskSink(storage.root, arrival);
      await receive(content, arrival, sink, judge, onError);
      if (sink.path) waiting.set(arrival, sink.path);
    };

    const failure = await readMultipart(exchange, limits, { onField, onFile }).catch((error: Error) => error);
    const fields: UploadFields = Object.fromEntries(
      [...values].map(([name, list]) => [name, list.length > 1 ? list : list[0]]),
    );
    return { fields, waiting, emptyField, failure };
  }

  async function store(waiting: Map<Arrival, string>, folder: string): Promise<void> {
    const claim = newClaims();
    for (const [arrival, temporary] of waiting) {
      try {
        arrival.stored(...(await storage.store(temporary, folder, arrival.file.name, claim)));
      } catch (error) {
        onError(error);
        arrival.isWhole = false;
        arrival.refuse({ status: 'failed' });
      }
      await discard(temporary);
    }
  }

  async function abandon(attempt: Attempt, waiting: Map<Arrival, string>, failure: Error): Promise<void> {
    attempt.isBroken = true;
    // A file that the callback has finished with is the app's, and keeps its status.
    if (callback) return;
    for (const arrival of attempt.arrivals) {
      await discard(waiting.get(arrival));
      arrival.isWhole = false;
      arrival.refuse({ status: statusAfter(failure) });
    }
  }

  async function handle(exchange: Exchange): Promise<Reply> {
    const [folder] = callback ? [''] : await foldersOf(exchange, options);
    const attempt = new Attempt();
    const { fields, waiting, emptyField, failure } = await read(exchange, attempt);

    if (failure) {
      await abandon(attempt, waiting, failure);
      await runHooks(attempt, fields, options);
      throw failure;
    }

    if (waiting.size) await store(waiting, folder ?? startSession(exchange));
    attempt.addErrors(rules.missing(attempt.results.files, emptyField).map((name) => [name, 'Add a file.']));
    const body = await runHooks(attempt, fields, options);
    return { ...jsonReply(attempt.results.valid ? 200 : 422, null), body };
  }

  return Object.assign(mount(handle, options), { resolve: storage.resolve });
}

/** The same chunks, or undefined if there are none. */
async function unlessEmpty(chunks: AsyncIterable<Buffer>): Promise<AsyncIterable<Buffer> | undefined> {
  const rest = chunks[Symbol.asyncIterator]();
  const first = await rest.next();
  async function* all() {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return first.done ? undefined : all();
}
