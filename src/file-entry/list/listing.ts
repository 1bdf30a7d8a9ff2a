import { reasonOf } from '../../core/errors.js';
import type { EntryElement, FileTransform, SavedFile } from '../entry-element.js';
import type { FileRemoveDetail, FilesDetail } from '../events.js';
import type { Messages } from '../messages.js';
import { folderOf } from './dropped.js';
import { factsOf, isPending, releaseThumbnail, type Item } from './item.js';
import { breachAlone, judge } from './judge.js';
import { SavedFiles } from './saved-files.js';
import { transformed } from './transform.js';

/** Tells one picked file from another. */
const keyOf = ({ original, folder }: Item) => `${original.size} ${original.lastModified} ${folder}${original.name}`;

/** The files that an entry lists: those that were on the server already, and those that have been added. */
export class Listing {
  items: Item[] = [];
  #element: EntryElement;
  #messages: Messages;
  #saved = new SavedFiles();
  /** Transforms run one after another, since each may hold a whole picture in memory. */
  #transforms = Promise.resolve();

  constructor(element: EntryElement, messages: Messages) {
    this.#element = element;
    this.#messages = messages;
  }

  /** The saved files that are listed. One that was uploaded here keeps its own row when the app lists it too. */
  get savedFiles(): SavedFile[] {
    this.#saved.follow(this.#element.savedFiles, this.#element.failOnce);
    const uploaded = this.items.flatMap((item) => this.#onServer(item)?.id ?? []);
    return this.#saved.without(new Set(uploaded.map(String)));
  }

  get count(): number {
    return this.savedFiles.length + this.items.length;
  }

  get isPreparing(): boolean {
    return this.items.some(({ state }) => state === 'preparing');
  }

  /** Resolves once `transform` has had the files that are listed now. */
  get prepared(): Promise<void> {
    return this.#transforms;
  }

  add(files: File[]): void {
    const { multiple, transform } = this.#element;
    const state = transform ? 'preparing' : 'queued';
    const offered = files.map((file): Item => ({ original: file, file, folder: folderOf(file), state, loaded: 0 }));
    this.#messages.notice = '';
    const added = multiple ? offered : [this.#chooseOne(offered)];
    for (const item of multiple ? this.#repeatedBy(added) : this.items) this.#removeItem(item);
    this.items = [...this.items, ...added];
    if (transform) this.#transforms = this.#element.track(this.#transforms.then(() => this.#prepare(added, transform)));
    else this.#replaceSavedFile(added[0]);
    this.#changed();
  }

  remove(file: File | SavedFile): void {
    const id = 'id' in file ? String(file.id) : undefined;
    const saved = this.savedFiles.find((other) => String(other.id) === id);
    const items = this.items.filter(
      (item) => item.file === file || item.original === file || (id && String(this.#onServer(item)?.id) === id),
    );
    const removals = items.map((item) => this.#removeItem(item));
    if (saved) removals.push(this.#removeFromServer(saved));
    if (!removals.includes(true)) return;
    this.#messages.notice = '';
    this.#changed();
  }

  /** Goes back to the saved files alone. */
  reset(): void {
    for (const item of this.items) this.#drop(item);
    this.#saved.restore();
  }

  applyQuotas(): void {
    const { accept, maxFileSize, maxTotalSize, maxFileCount, multiple } = this.#element;
    judge({
      items: this.items,
      savedFiles: this.savedFiles,
      quotas: {
        accept,
        maxFileSize,
        maxTotalSize,
        maxFileCount: multiple ? maxFileCount : Math.min(maxFileCount ?? 1, 1),
      },
      takesRoom: (item) => this.#takesRoom(item),
    });
  }

  /** Quotas count the next attempt. Where the entry stands for all that the server holds, they count the whole list. */
  #takesRoom(item: Item): boolean {
    const { savedFiles, multiple, action, autoUpload } = this.#element;
    if (savedFiles || !multiple) return true;
    return action ? !autoUpload && isPending(item) : !item.isDelivered;
  }

  /** An item as a saved file, once the server has it for good and has given it an id. */
  #onServer(item: Item): SavedFile | undefined {
    const id = item.outcome?.id;
    if (item.state !== 'done' || !id || !(this.#element.action || item.isDelivered)) return undefined;
    return { id, ...factsOf(item) };
  }

  /** Picking the same file again takes the place of its earlier row, unless that one is sent or on its way. */
  #repeatedBy(added: Item[]): Item[] {
    const keys = new Set(added.map(keyOf));
    return this.items.filter((item) => item.state !== 'uploading' && item.state !== 'done' && keys.has(keyOf(item)));
  }

  /** The first file that the quotas would take. The message says why another was left. */
  #chooseOne(offered: Item[]): Item {
    const breachOf = (item: Item) => breachAlone(item, this.#element);
    const chosen = offered.find((item) => !breachOf(item)) ?? offered[0];
    const left = offered.find((item) => item !== chosen);
    if (left) {
      const breach = breachOf(left) ?? { status: 'max-file-count-exceeded', limit: 1 };
      this.#messages.notice = this.#messages.describe(left.file, breach);
    }
    return chosen;
  }

  /** Without `multiple`, a new file takes the place of the saved one, but only if it can be sent. */
  #replaceSavedFile(item: Item): void {
    const { savedFiles } = this;
    if (this.#element.multiple || savedFiles.length !== 1 || item.isUnprepared) return;
    if (!breachAlone(item, this.#element)) this.#removeFromServer(savedFiles[0]);
  }

  async #prepare(items: Item[], transform: FileTransform): Promise<void> {
    const element = this.#element;
    const isListed = (item: Item) => this.items.includes(item);
    for (const item of items) {
      if (!isListed(item)) continue;
      try {
        item.file = await transformed(item.original, transform);
        item.state = 'queued';
      } catch (cause) {
        const outcome = { status: 'invalid', message: element.localize.text('unprepared') } as const;
        Object.assign(item, { state: 'refused', isUnprepared: true, outcome } satisfies Partial<Item>);
        element.fail(`transform failed on ${item.original.name}: ${reasonOf(cause)}.`, cause);
      }
      if (isListed(item)) this.#replaceSavedFile(item);
      element.refresh();
    }
    if (!this.isPreparing) this.#messages.withdraw('notReady');
    element.requestUpdate();
    if (items.some((item) => isListed(item) && item.file !== item.original)) this.#emitChange();
  }

  /** Returns false if a listener kept the item. */
  #removeItem(item: Item): boolean {
    const saved = this.#onServer(item);
    if (saved) return this.#removeFromServer(saved, item);
    this.#drop(item);
    return true;
  }

  /** Takes a file that the server holds off the list, and tells the app, unless a listener keeps it. */
  #removeFromServer(file: SavedFile, item?: Item): boolean {
    const element = this.#element;
    if (!element.emit('ace-before-file-remove', { file } satisfies FileRemoveDetail)) return false;
    if (item) this.#drop(item);
    this.#saved.remove(file);
    element.refresh();
    element.emit('ace-file-remove', { file } satisfies FileRemoveDetail);
    return true;
  }

  #drop(item: Item): void {
    if (item.state === 'uploading') this.#element.cancel();
    releaseThumbnail(item);
    this.items = this.items.filter((other) => other !== item);
  }

  #changed(): void {
    const element = this.#element;
    // Files of a form that was turned down will go again, so they must not look finished.
    for (const item of element.action ? [] : this.items) {
      if (item.state === 'done' && !item.isDelivered) item.isTried = false;
    }
    this.#messages.announce(element.localize.text('fileCount', { count: this.count }));
    element.refresh();
    this.#emitChange();
  }

  #emitChange(): void {
    this.#element.emit('ace-files-change', { files: this.items.map(({ file }) => file) } satisfies FilesDetail);
  }
}
