import type { PropertyValues, TemplateResult } from 'lit';
import { property } from '../core/property.js';
import { Localizer } from '../core/strings.js';
import { controls, theme } from '../core/theme.js';
import { limitOf, reasons } from '../upload/reasons.js';
import type { UploadFields, UploadResults } from '../upload/results.js';
import { parseSize, type Size } from '../upload/size.js';
import { FormControl } from './form-control.js';
import { updateFormState } from './form-state.js';
import { Intake } from './intake.js';
import { isPending, judge, release, withFiles, type Item, type Outcome } from './queue.js';
import { Sender } from './sender.js';
import { defaults, type FileEntryStrings } from './strings.js';
import { styles } from './styles.js';
import { renderEntry } from './view.js';

/**
 * A form control for files. It takes them by picker, drop and paste, checks quotas, and sends them with its form, with
 * its form by Ajax, or by itself.
 *
 * @tag ace-file-entry
 * @fires {CustomEvent<FilesDetail>} ace-files-change - Files were added or removed.
 * @fires {CustomEvent<FilesDetail>} ace-before-upload - These files are about to be sent. Cancelable.
 * @fires {CustomEvent<UploadProgressDetail>} ace-upload-progress - More bytes have been sent.
 * @fires {CustomEvent<UploadCompleteDetail>} ace-upload-complete - An attempt has ended: saved, failed or cancelled.
 * @fires {CustomEvent<AceErrorDetail>} ace-error - A request failed without results, or a setting cannot be read.
 * @csspart label - The text of `label`.
 * @csspart drop-zone - The box round the buttons and the files.
 * @csspart button-bar - The row of buttons.
 * @csspart add-button - Opens the picker.
 * @csspart drop-hint - The text beside the add button.
 * @csspart start-button - Starts the upload.
 * @csspart pause-button - Pauses and resumes a resumable upload.
 * @csspart cancel-button - Cancels the upload.
 * @csspart progress - The `<progress>` bar.
 * @csspart file-list - The list of files.
 * @csspart file - A file's row. Its state is a part too: `queued`, `refused`, `uploading`, `done` or `failed`.
 * @csspart thumbnail - An image's picture.
 * @csspart file-name - A file's name.
 * @csspart file-size - A file's size.
 * @csspart file-status - What became of a file.
 * @csspart retry-button - Sends a failed file again.
 * @csspart remove-button - Takes a file off the list.
 * @csspart message - The message about refusals and failures.
 * @csspart dismiss-button - Closes the message.
 * @cssprop [--ace-file-list-height=24em] - The height past which the list scrolls.
 */
export class AceFileEntry extends FormControl {
  static override styles = [theme, controls, styles];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** The form field that the files are sent under. */
  @property() name = 'file';
  /** A visible label. A `<label>` element works too. */
  @property() label = '';
  /** Takes more than one file. Without it, a new file takes the place of the last. */
  @property({ type: Boolean }) multiple = false;
  /** The extensions and media types that it takes: `.pdf, image/*`. */
  @property() accept = '';
  /** Asks for at least one file. */
  @property({ type: Boolean }) required = false;
  /** Stops the user from changing it, and leaves it out of its form's data. */
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** The largest file: bytes, or text such as `10MB` or `10MiB`. */
  @property() maxFileSize: Size | undefined = undefined;
  /** The most that the files of one attempt may come to. */
  @property() maxTotalSize: Size | undefined = undefined;
  /** The most files in one attempt. */
  @property({ type: Number }) maxFileCount: number | undefined = undefined;
  /** The address that it sends its own files to. Its form value is then their ids. */
  @property() action = '';
  /** With `action`, sends files as soon as they are added. */
  @property({ type: Boolean }) autoUpload = false;
  /** Sends its form, with the files of all its file entries, in one request and with no page load. */
  @property({ type: Boolean }) ajaxSubmit = false;
  /** With `action`, sends by the tus protocol, which can pause and survives a dropped connection. */
  @property({ type: Boolean }) resumable = false;
  /** Sends cookies to another origin. */
  @property({ type: Boolean }) withCredentials = false;
  /** Request headers, or a function that gives them before each request. */
  @property({ type: Object }) headers: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) | undefined = undefined;
  /** Extra form fields to send with the files. */
  @property({ type: Object }) fields: UploadFields | undefined = undefined;
  /** Replaces built-in strings. */
  @property({ type: Object }) strings: Partial<FileEntryStrings> | undefined = undefined;

  /** @internal */
  items: Item[] = [];
  /**
   * What the message says besides the files' own problems.
   * @internal
   */
  notice = '';
  /**
   * What a screen reader was last told.
   * @internal
   */
  announcement = '';
  /** @internal */
  readonly localize: Localizer<keyof FileEntryStrings> = new Localizer(this, 'fileEntry', defaults);
  /** @internal */
  readonly sender: Sender = new Sender(this);
  /** @internal */
  readonly intake: Intake = new Intake(this);
  #customError = '';
  /** Whether files have been added that `auto-upload` has yet to see. */
  #hasNewFiles = false;

  /** The listed files, whatever has become of them. */
  get files(): File[] {
    return this.items.map(({ file }) => file);
  }

  /** The latest attempt that had files, refused ones included. */
  get results(): UploadResults | undefined {
    return this.sender.results;
  }

  /** Whether a resumable upload is paused. */
  get paused(): boolean {
    return !!this.sender.attempt?.paused;
  }

  /** Adds files to the list. */
  addFiles(files: Iterable<File> | ArrayLike<File>): void {
    const all = Array.from(files);
    if (files instanceof Blob || !all.every((file) => file?.lastModified !== undefined)) {
      throw new TypeError('addFiles() takes a list of File objects.');
    }
    if (!all.length) return;
    this.#hasNewFiles = true;
    const notice = all[1] && this.describe(all[1], { status: 'max-file-count-exceeded', limit: 1 });
    if (this.multiple) this.#setItems(withFiles(this.items, all));
    else this.#setItems(withFiles([], [all[0]]), notice);
  }

  /** Takes a file off the list. If it is being sent, that cancels the attempt. The server keeps what it has saved. */
  removeFile(file: File): void {
    if (this.files.includes(file)) this.#setItems(this.items.filter((item) => item.file !== file));
  }

  /** Sends the unsent files, or with `ajax-submit` submits the form. It resolves however the attempt ends. */
  async upload(): Promise<UploadResults> {
    this.resume();
    if (this.action) return this.sender.send();
    if (this.ajaxSubmit && this.form) this.form.requestSubmit();
    else this.fail('upload() has nowhere to send to. Set action, or ajax-submit in a form.');
    return this.sender.attempt?.done ?? { valid: false, files: [] };
  }

  /** Stops the attempt in hand. Its files can be retried. */
  cancel(): void {
    this.sender.attempt?.abort();
  }

  /** Pauses a resumable upload. */
  pause(): void {
    this.sender.pause(true);
  }

  /** Continues a paused upload. */
  resume(): void {
    this.sender.pause(false);
  }

  /** Makes the control invalid, and shows this message. An empty one takes that back. */
  setCustomValidity(message: string): void {
    if (message || this.notice === this.#customError) this.notice = message;
    this.#customError = message;
    this.refresh();
  }

  /** @internal */
  formResetCallback(): void {
    this.#replaceItems([]);
    this.notice = this.announcement = '';
    this.refresh();
  }

  /** @internal */
  formDisabledCallback(): void {
    // Deferred, because reflecting `disabled` gets here during an update.
    queueMicrotask(() => this.requestUpdate());
  }

  /**
   * Applies the quotas and tells the form at once, so that code that goes on to read the form sees the change.
   * @internal
   */
  refresh(): void {
    judge(this.items, this, (item) => (this.action ? !this.autoUpload && isPending(item) : !item.delivered));
    updateFormState(this, this.#customError);
    this.requestUpdate();
  }

  /**
   * An outcome in the user's language, unless the server has words of its own.
   * @internal
   */
  reasonFor({ name }: File, outcome: Outcome): string {
    const { status, message, limit } = outcome;
    const text = this.localize.text(status in reasons ? status : 'failed', {
      name,
      limit: limitOf(outcome, this.localize.lang),
    });
    return (limit === undefined && message) || text;
  }

  /**
   * The same, after the file's name.
   * @internal
   */
  describe(file: File, outcome: Outcome): string {
    return this.localize.text('fileStatus', { name: file.name, status: this.reasonFor(file, outcome) });
  }

  #replaceItems(items: Item[]): void {
    const kept = new Set(items);
    const gone = this.items.filter((item) => !kept.has(item));
    if (gone.some(({ state }) => state === 'uploading')) this.cancel();
    release(gone);
    this.items = items;
  }

  #setItems(items: Item[], notice = ''): void {
    this.#replaceItems(items);
    // Files of a form that was turned down will go again, so they must not look finished.
    for (const item of items) if (item.state === 'done' && !item.delivered && !this.action) item.tried = false;
    this.notice = notice;
    this.announcement = this.localize.text('fileCount', { count: items.length });
    this.refresh();
    this.emit('ace-files-change', { files: this.files });
  }

  protected override update(changes: PropertyValues): void {
    const root = this.shadowRoot!;
    const hadFocus = root.activeElement;
    for (const size of [this.maxFileSize, this.maxTotalSize]) {
      if (isNaN(parseSize(size))) this.failOnce(`"${size}" is not a size. Write it like 10MB.`);
    }
    // A form finds its controls by this attribute.
    if (this.name !== (this.getAttribute('name') ?? 'file')) this.setAttribute('name', this.name);
    Object.assign(this.internals, { role: 'group', ariaLabel: this.label || null });
    this.refresh();
    super.update(changes);
    updateFormState(this, this.#customError);
    // The button that had the focus has gone.
    if (hadFocus && (!hadFocus.isConnected || hadFocus.closest('[hidden]'))) root.querySelector('button')!.focus();
  }

  protected override updated(): void {
    if (!this.#hasNewFiles || !this.autoUpload || !this.action || !this.isConnected || this.sender.attempt) return;
    this.#hasNewFiles = false;
    void this.sender.send(({ tried }) => !tried);
  }

  protected override render(): TemplateResult {
    return renderEntry(this);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ace-file-entry': AceFileEntry;
  }
}
