import type { UploadResults } from '../../upload/results.js';
import type { EntryElement } from '../entry-element.js';
import type { FilesDetail } from '../events.js';
import { isPending, type Item } from '../list/item.js';
import type { Listing } from '../list/listing.js';
import type { Messages } from '../messages.js';
import { Attempt, type Participant } from './attempt.js';

export const isUntried = ({ isTried }: Item): boolean => !isTried;

/** Starts an entry's attempts, one at a time, and keeps the results of the latest. */
export class Sender implements Participant {
  readonly element: EntryElement;
  readonly listing: Listing;
  readonly messages: Messages;
  /** The attempt in hand, which may be shared with the form's other entries. */
  attempt?: Attempt;
  results?: UploadResults;

  constructor(element: EntryElement, listing: Listing, messages: Messages) {
    this.element = element;
    this.listing = listing;
    this.messages = messages;
  }

  /** Sends the entry's own files to its `action`: those that `isChosen`, or else all that are unsent. */
  async send(isChosen = isPending): Promise<UploadResults> {
    while (this.attempt || this.listing.isPreparing) {
      // Whatever fails in that attempt is not tried again unasked.
      if (this.attempt && isChosen === isPending) isChosen = isUntried;
      await (this.attempt?.done ?? this.listing.prepared);
    }
    const items = this.choose(isChosen);
    if (!items) return { valid: false, files: [] };
    if (!items.length) return this.results ?? { valid: true, files: [] };
    return new Attempt([{ entry: this, items }], this.element.action).done;
  }

  /** The items of the next attempt, with the quotas applied. Undefined if a listener cancels it. */
  choose(isChosen: (item: Item) => boolean): Item[] | undefined {
    this.element.refresh();
    const items = this.listing.items.filter(isChosen);
    const files = items.filter(({ state }) => state !== 'refused').map(({ file }) => file);
    if (files.length && !this.element.emit('ace-before-upload', { files } satisfies FilesDetail)) return undefined;
    // A listener may remove files, or add some for the attempt after this one.
    const listed = new Set(this.listing.items);
    return items.filter((item) => listed.has(item));
  }

  begin(attempt: Attempt): void {
    this.attempt = attempt;
    this.messages.announce(this.element.localize.text('uploading'));
    this.messages.notice = '';
    this.element.refresh();
  }

  end(results: UploadResults): void {
    const { element, messages } = this;
    messages.announce(this.#wordsForEnd(results));
    messages.withdraw('busy');
    this.attempt = undefined;
    if (results.files.length) this.results = results;
    element.refresh();
  }

  setPaused(paused: boolean): void {
    const { attempt, element } = this;
    if (!attempt?.canPause || attempt.paused === paused) return;
    attempt.setPaused(paused);
    this.messages.announce(element.localize.text(paused ? 'paused' : 'uploading'));
    element.refresh();
  }

  /** That an attempt has ended, and how. The message gives the reasons for a failure. */
  #wordsForEnd({ valid, files, errors }: UploadResults): string {
    const { localize } = this.element;
    if (valid) return localize.text('success');
    if (this.attempt?.signal.aborted) return localize.text('cancelled');
    // The browser reads out the control that the server has found wrong.
    if (!files.length || (errors && !this.element.action)) return '';
    const saved = files.filter(({ status }) => status === 'success').length;
    return localize.text('ended', { saved, count: files.length });
  }
}
