import { limitOf, reasons } from '../../upload/reasons.js';
import type { FileResult, UploadResults, UploadStatus } from '../../upload/results.js';
import type { StatusOptions, UploadedFile } from './options.js';
import type { Placement } from './placement.js';
import type { Verdict } from './quota-rules.js';

type Identity = Pick<FileResult, 'field' | 'name' | 'contentType' | 'size' | 'relativePath'>;

/** One file of an attempt: the object that hooks see, and what only the handler may know and change. */
export class IncomingFile {
  readonly file: UploadedFile;
  /** Whether the storage or the callback has every byte. */
  isWhole = false;
  invalidates = false;
  placement?: Placement;
  /** Whether the file may no longer become a success, because its bytes are missing. */
  #isLost = false;
  #toDelete = false;

  constructor(identity: Identity) {
    const updateStatus = (status: UploadStatus, options?: StatusOptions) => this.#update(status, options);
    const file = { ...identity, status: 'success', saved: false };
    // Not enumerable, so that the file can be spread, logged and cloned.
    this.file = Object.defineProperty(file, 'updateStatus', { value: updateStatus }) as UploadedFile;
  }

  get isGoingWell(): boolean {
    return this.file.status === 'success';
  }

  #update(status: UploadStatus, { message, invalidate = status !== 'success', deleteFile }: StatusOptions = {}): void {
    if (!Object.hasOwn(reasons, status)) {
      throw new TypeError(`"${status}" is not a status. Use 'invalid' with a message for a refusal of your own.`);
    }
    if (status === 'success' && this.#isLost) return;
    const { file } = this;
    if (message !== undefined || status !== file.status) {
      delete file.limit;
      delete file.message;
    }
    if (message !== undefined) file.message = message;
    file.status = status;
    this.invalidates = invalidate;
    this.#toDelete ||= !!deleteFile;
  }

  /** Fails the file. Unless it is whole, no hook can take that back. */
  refuse({ status, limit, message }: Verdict): void {
    this.#update(status, { message });
    this.#isLost = !this.isWhole;
    if (limit === undefined) return;
    const reason = reasons[status].replace('{limit}', () => `${limitOf({ status, limit }, 'en')}`);
    Object.assign(this.file, { limit, message: `${this.file.name}: ${reason}.` });
  }

  /** Fails the file for good: its bytes are not kept. */
  fail(status: UploadStatus): void {
    this.isWhole = false;
    this.refuse({ status });
  }

  /** Records that some of its bytes went nowhere. */
  lose(): void {
    this.#isLost = true;
  }

  stored(id: string, placement: Placement): void {
    this.placement = placement;
    const { path, key } = placement;
    Object.assign(this.file, { id, saved: true }, path && { path }, key && { key });
  }

  /** Carries out a hook's `deleteFile`, or with `force` deletes it in any case. */
  async purge(force = false): Promise<void> {
    const { file, placement } = this;
    if (!force && !this.#toDelete) return;
    this.placement = undefined;
    file.saved = false;
    delete file.path;
    delete file.key;
    delete file.id;
    await placement?.undo();
  }
}

/** The files and errors of one attempt. */
export class Attempt {
  readonly incomingFiles: IncomingFile[] = [];
  /** What hooks see. `valid` follows their changes. */
  readonly results: UploadResults<UploadedFile>;
  /** True once the request as a whole has failed. */
  isBroken = false;

  constructor() {
    const isValid = () =>
      !this.isBroken && !this.results.errors && !this.incomingFiles.some(({ invalidates }) => invalidates);
    this.results = {
      get valid() {
        return isValid();
      },
      files: [],
    };
  }

  add(identity: Identity): IncomingFile {
    const incoming = new IncomingFile(identity);
    this.incomingFiles.push(incoming);
    this.results.files.push(incoming.file);
    return incoming;
  }

  /** Adds field errors. Blank messages are no errors. */
  addErrors(errors: [field: string, message: unknown][]): void {
    const real = errors.filter(([, message]) => message).map(([field, message]) => [field, String(message)]);
    if (real.length) this.results.errors = { ...Object.fromEntries(real), ...this.results.errors };
  }

  /** Runs a hook, then deletes the files that it asked to have deleted. */
  async run<T>(hook: () => T): Promise<Awaited<T>> {
    const result = await hook();
    for (const incoming of this.incomingFiles) await incoming.purge();
    return result;
  }

  /** Makes the stored files final. */
  async keep(): Promise<void> {
    for (const { placement } of this.incomingFiles) await placement?.keep();
  }

  /** Takes back every file that was stored, and fails it. */
  async undo(): Promise<void> {
    this.isBroken = true;
    delete this.results.data;
    const failures: unknown[] = [];
    for (const incoming of this.incomingFiles.filter(({ placement }) => placement)) {
      incoming.fail('failed');
      // One that cannot be taken back must not leave the others behind.
      await incoming.purge(true).catch((error) => failures.push(error));
    }
    if (failures.length) throw failures[0];
  }

  /** The results for the client: only the public properties, whatever hooks have added. */
  toJSON(): UploadResults {
    const { valid, errors, data } = this.results;
    const files = this.incomingFiles.map(({ file }) => {
      const { field, name, contentType, relativePath, size, status, saved, message, id, limit } = file;
      return { field, name, contentType, relativePath, size, status, saved, message, id, limit };
    });
    return { valid, files, errors, data };
  }
}
