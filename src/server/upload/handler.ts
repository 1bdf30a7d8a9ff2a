import type { UploadFields } from '../../upload/results.js';
import { Attempt, type IncomingFile } from './attempt.js';
import { runHooks } from './hooks.js';
import { jsonReply, type Exchange, type Reply } from '../http/exchange.js';
import { mount, report } from '../http/mount.js';
import { readMultipart, type FilePart } from './multipart/read.js';
import { newClaims } from './names.js';
import { ceilingsOf, type UploadCaller, type UploadHandler, type UploadOptions } from './options.js';
import { receive, statusAfter } from './receive.js';
import { QuotaRules } from './quota-rules.js';
import { Session } from './session.js';
import { callbackSink, DiskSink, type Sink } from './sinks.js';
import { DiskStorage } from './disk/storage.js';
import { discard, keepSwept } from './disk/temporary.js';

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
  const rules = new QuotaRules(options);
  const storage = new DiskStorage(options);
  const onError = (error: unknown) => report(options, error);
  if (!callback) keepSwept(storage.root);

  /** Reads the whole request. Its files wait under temporary names, so a request that breaks changes nothing. */
  async function read(exchange: Exchange, attempt: Attempt, caller: UploadCaller) {
    const quotas = rules.forAttempt();
    const values = new Map<string, string[]>();
    const waiting = new Map<IncomingFile, string>();
    let emptyField: string | undefined;

    const onField = (name: string, value: string) => values.get(name)?.push(value) ?? values.set(name, [value]);
    const onFile = async ({ chunks, ...identity }: FilePart) => {
      const content = identity.name ? chunks : await unlessEmpty(chunks);
      // This is how a browser sends a file input with nothing chosen.
      if (!content) return void (emptyField ??= identity.field);
      const incoming = attempt.add({ ...identity, size: 0 });
      const sink: Sink = callback ? callbackSink(callback, incoming, caller) : new DiskSink(storage.root, incoming);
      await receive(content, incoming, sink, quotas, onError);
      if (sink.path) waiting.set(incoming, sink.path);
    };

    const failure = await readMultipart(exchange, limits, { onField, onFile }).catch((error: Error) => error);
    const fields: UploadFields = Object.fromEntries(
      [...values].map(([name, list]) => [name, list.length > 1 ? list : list[0]]),
    );
    return { fields, waiting, emptyField, failure };
  }

  async function store(waiting: Map<IncomingFile, string>, folder: string): Promise<void> {
    const claim = newClaims();
    for (const [incoming, temporary] of waiting) {
      try {
        incoming.stored(...(await storage.store(temporary, folder, incoming.file.name, claim)));
      } catch (error) {
        onError(error);
        incoming.isWhole = false;
        incoming.refuse({ status: 'failed' });
      }
      await discard(temporary);
    }
  }

  async function abandon(attempt: Attempt, waiting: Map<IncomingFile, string>, failure: Error): Promise<void> {
    attempt.isBroken = true;
    // A file that the callback has finished with is the app's, and keeps its status.
    if (callback) return;
    for (const incoming of attempt.incomingFiles) {
      await discard(waiting.get(incoming));
      incoming.isWhole = false;
      incoming.refuse({ status: statusAfter(failure) });
    }
  }

  async function handle(exchange: Exchange): Promise<Reply> {
    const session = await Session.of(exchange, options);
    const caller = session.callerForHooks();
    const attempt = new Attempt();
    const { fields, waiting, emptyField, failure } = await read(exchange, attempt, caller);

    if (failure) {
      await abandon(attempt, waiting, failure);
      await runHooks(attempt, fields, caller, options);
      throw failure;
    }

    if (waiting.size) await store(waiting, session.ownFolder());
    attempt.addErrors(rules.missing(attempt.results.files, emptyField).map((name) => [name, 'Add a file.']));
    const body = await runHooks(attempt, fields, caller, options);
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
