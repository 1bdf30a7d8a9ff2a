import type { UploadResults } from '../upload/results.js';
import { Attempt } from './attempt.js';
import type { AceFileEntry } from './file-entry.js';
import { isPending, type Item } from './queue.js';

/** Starts an entry's attempts, one at a time, and keeps the results of the latest. */
export class Sender {
  /** The attempt in hand, which may be shared with the form's other entries. */
  attempt?: Attempt;
  results?: UploadResults;
  #host: AceFileEntry;

  constructor(host: AceFileEntry) {
    this.#host = host;
  }

  /** Sends the entry's own files to its `action`: those that `isChosen`, or else all that are unsent. */
  async send(isChosen = isPending): Promise<UploadResults> {
    const host = this.#host;
    while (this.attempt) {
      await this.attempt.done;
      // Whatever failed just now is not tried again unasked.
      if (isChosen === isPending) isChosen = ({ tried }) => !tried;
    }
    const items = this.prepare(isChosen);
    if (items?.length) return new Attempt([[host, items]], host.action).done;
    return (items && this.results) ?? { valid: !!items, files: [] };
  }

  /** The items of the next attempt, with the quotas applied, unless a listener cancels it. */
  prepare(isChosen: (item: Item) => boolean): Item[] | undefined {
    const host = this.#host;
    host.refresh();
    const items = host.items.filter(isChosen);
    const files = items.filter(({ state }) => state !== 'refused').map(({ file }) => file);
    // A listener may remove files, or add some for the attempt after this one.
    if (!files.length || host.emit('ace-before-upload', { files }))
      return items.filter((item) => host.items.includes(item));
  }

  begin(attempt: Attempt): void {
    this.attempt = attempt;
    this.#host.announcement = this.#host.localize.text('uploading');
    this.#host.notice = '';
    this.#host.refresh();
  }

  end(results: UploadResults): void {
    const host = this.#host;
    this.attempt = undefined;
    if (results.files.length) this.results = results;
    // The message tells of failures.
    host.announcement = results.valid ? host.localize.text('success') : '';
    host.refresh();
  }

  pause(paused: boolean): void {
    const { attempt } = this;
    if (!attempt || !this.#host.resumable || !this.#host.action || attempt.paused === paused) return;
    attempt.paused = paused;
    attempt.onPause?.();
    this.#host.announcement = this.#host.localize.text(paused ? 'paused' : 'uploading');
    this.#host.refresh();
  }
}
