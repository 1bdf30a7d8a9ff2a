import { RELATIVE_PATH_FIELD, sanitizeRelativePath } from '../../upload/relative-path.js';
import type { UploadFields } from '../../upload/results.js';
import { report } from '../http/mount.js';
import { Attempt, type IncomingFile } from './attempt.js';
import { SAMPLE_SIZE } from './content-check.js';
import type { FilePart, PartListeners } from './multipart/read.js';
import { baseName } from './names.js';
import { destinationOf } from './open-storage.js';
import type { UploadCaller, UploadOptions } from './options.js';
import { peek } from './peek.js';
import type { AttemptQuotas, QuotaRules } from './quota-rules.js';
import { receive, statusAfter } from './receive.js';
import type { Session } from './session.js';
import { callbackSink, storageSink, type Sink } from './sinks.js';
import type { Destination, Draft, Storage } from './storage.js';

/** What a handler has for all its requests. */
export interface Facilities {
  options: UploadOptions;
  rules: QuotaRules;
  storage: Storage;
}

/** Takes in the parts of one request. Its files wait as drafts, so a request that breaks changes nothing. */
export class Intake implements PartListeners {
  readonly attempt = new Attempt();
  readonly caller: UploadCaller;
  /** The name of a file input that was left empty. */
  emptyField?: string;
  #facilities: Facilities;
  #session: Session;
  #quotas: AttemptQuotas;
  #values = new Map<string, string[]>();
  #drafts = new Map<IncomingFile, { draft: Draft; destination: Destination }>();
  /** The ids of the drafts, in lower case. */
  #taken = new Set<string>();
  #nextPath?: string;

  constructor(facilities: Facilities, session: Session) {
    this.#facilities = facilities;
    this.#session = session;
    this.#quotas = facilities.rules.forAttempt();
    this.caller = session.callerForHooks();
  }

  fields(): UploadFields {
    return Object.fromEntries([...this.#values].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
  }

  onField(name: string, value: string): void {
    if (name === RELATIVE_PATH_FIELD) this.#nextPath = value;
    else if (this.#values.has(name)) this.#values.get(name)!.push(value);
    else this.#values.set(name, [value]);
  }

  async onFile({ field, fileName, contentType, chunks }: FilePart): Promise<void> {
    const { options, rules } = this.#facilities;
    const name = baseName(fileName).replace(/^\.\.?$/, '');
    const relativePath = sanitizeRelativePath(this.#nextPath ?? pathIn(fileName));
    this.#nextPath = undefined;
    const start = options.checkContent || !name ? await peek(chunks, SAMPLE_SIZE) : { chunks, sample: undefined };
    if (!name && start.sample?.length === 0) {
      // This is how a browser sends a file input with nothing chosen.
      this.emptyField ??= field;
      return;
    }
    const incoming = this.attempt.add({ field, name, contentType, size: 0, ...(relativePath && { relativePath }) });
    const mismatch = options.checkContent && start.sample && (await rules.judgeContent(incoming.file, start.sample));
    // Like any other refused file, it uses none of the quotas up.
    const quotas = mismatch ? { room: Infinity, foresee: () => mismatch, admit: () => mismatch } : this.#quotas;
    await receive(start.chunks, incoming, this.#sinkFor(incoming), quotas, (error) => report(options, error));
  }

  /** Stores the files of a request that has arrived whole. One that cannot be stored fails. */
  async commit(): Promise<void> {
    if (!this.#drafts.size) return;
    const { options, storage } = this.#facilities;
    for (const [incoming, { draft, destination }] of this.#drafts) {
      try {
        incoming.stored(destination.id, await draft.commit());
      } catch (error) {
        report(options, error);
        incoming.fail('failed');
        await draft.discard();
      }
    }
    try {
      await storage.sync(this.#session.ownFolder());
    } catch (error) {
      report(options, error);
      await this.attempt.undo().catch((also) => report(options, also));
    }
  }

  /** Drops the files of a request that has broken. */
  async abandon(failure: unknown): Promise<void> {
    this.attempt.isBroken = true;
    // A file that the callback has finished with is the app's, and keeps its status.
    if (this.#facilities.options.callback) return;
    for (const { draft } of this.#drafts.values()) await draft.discard();
    for (const incoming of this.attempt.incomingFiles) incoming.fail(statusAfter(failure));
  }

  #sinkFor(incoming: IncomingFile): Sink {
    const { options, storage } = this.#facilities;
    if (options.callback) return callbackSink(options.callback, incoming, this.caller);
    // Files come one at a time, and only one that is accepted keeps its name.
    const isFree = (name: string) => !this.#taken.has(name);
    const locate = () => destinationOf(incoming.file, this.#session.ownFolder(), options, isFree);
    return storageSink(storage, incoming, locate, (draft, destination) => {
      this.#drafts.set(incoming, { draft, destination });
      this.#taken.add(destination.id.toLowerCase());
    });
  }
}

/** The path that `<input webkitdirectory>` sends as a file's name. One from the client's own root is no such thing. */
const pathIn = (fileName: string) => (/^[./]*\/|\\|^[a-z]:/i.test(fileName) ? '' : fileName);
