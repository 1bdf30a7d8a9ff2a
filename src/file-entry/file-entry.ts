import type { PropertyValues, TemplateResult } from 'lit';
import { property } from '../core/property.js';
import { Localizer } from '../core/strings.js';
import { controls, theme } from '../core/theme.js';
import type { UploadFields, UploadResults } from '../upload/results.js';
import type { Size } from '../upload/size.js';
import type { FileTransform, SavedFile } from './entry-element.js';
import { FormControl } from '../core/form-control.js';
import { updateFormState } from './form-state.js';
import { Intake } from './list/intake.js';
import { releaseThumbnail } from './list/item.js';
import { Listing } from './list/listing.js';
import { Messages } from './messages.js';
import { FormSubmission } from './send/form-submission.js';
import { isUntried, Sender } from './send/sender.js';
import { INTERRUPTED } from './send/transport.js';
import { checkCombinations, checkValues } from './settings-check.js';
import { defaults, type FileEntryStrings } from './strings.js';
import { renderEntry } from './view/entry.js';
import { keepingFocus } from './view/focus.js';
import type { EntryParts } from './view/parts.js';
import { styles } from './view/styles.js';

/**
 * A form control for files. It takes them by picker, drop and paste, checks quotas, and sends them with its form, with
 * its form by Ajax, or by itself.
 *
 * @tag ace-file-entry
 * @fires {CustomEvent<FilesDetail>} ace-files-change - Files were added or removed.
 * @fires {CustomEvent<FileRemoveDetail>} ace-before-file-remove - A file that the server holds is about to leave the list. Cancelable.
 * @fires {CustomEvent<FileRemoveDetail>} ace-file-remove - A file that the server holds has left the list.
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
 * @csspart pause-button - Pauses and resumes a resumable or direct upload.
 * @csspart cancel-button - Cancels the upload.
 * @csspart progress - The `<progress>` bar.
 * @csspart speed - The speed of the upload.
 * @csspart time-left - How long the upload has to go.
 * @csspart file-list - The list of files.
 * @csspart file - A file's row. Its state is a part too: `saved`, `preparing`, `queued`, `refused`, `uploading`, `done` or `failed`.
 * @csspart thumbnail - An image's picture.
 * @csspart file-name - A file's name.
 * @csspart file-link - The link round a saved file's name.
 * @csspart file-folder - The folders that a dropped file came in.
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
  /** Opens a phone's camera in place of the picker: `environment` for the back one, `user` for the front. */
  @property() capture: 'environment' | 'user' | '' | boolean | undefined = undefined;
  /** Files that are on the server already. They are listed first, and their ids are in the form's value. */
  @property({ type: Array }) savedFiles: readonly SavedFile[] | undefined = undefined;
  /** Replaces each added file before the quotas apply. It may be async. */
  @property({ attribute: false }) transform: FileTransform | undefined = undefined;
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
  /** Sends files as soon as they are added: to `action`, or with `ajax-submit` by submitting the form. */
  @property({ type: Boolean }) autoUpload = false;
  /** Sends its form, with the files of all its file entries, in one request and with no page load. */
  @property({ type: Boolean }) ajaxSubmit = false;
  /** With `action`, sends by the tus protocol, which can pause and survives a dropped connection. */
  @property({ type: Boolean }) resumable = false;
  /** Sends files straight to a bucket, in parts that the handler at `action` signs. It can pause and resume. */
  @property({ type: Boolean }) direct = false;
  /** Sends cookies to another origin. */
  @property({ type: Boolean }) withCredentials = false;
  /** Request headers, or a function that gives them before each request. */
  @property({ type: Object }) headers: HeadersInit | (() => HeadersInit | Promise<HeadersInit>) | undefined = undefined;
  /** Extra form fields to send with the files. */
  @property({ type: Object }) fields: UploadFields | undefined = undefined;
  /** Replaces built-in strings. */
  @property({ type: Object }) strings: Partial<FileEntryStrings> | undefined = undefined;

  /** @internal */
  readonly localize: Localizer<keyof FileEntryStrings> = new Localizer(this, 'fileEntry', defaults);
  #messages: Messages = new Messages(this);
  #listing: Listing = new Listing(this, this.#messages);
  #sender: Sender = new Sender(this, this.#listing, this.#messages);
  #submission = new FormSubmission(this.#sender);
  #parts: EntryParts = {
    element: this,
    messages: this.#messages,
    listing: this.#listing,
    sender: this.#sender,
    intake: new Intake(this, this.#messages),
  };
  #customError = '';
  /** Whether files have been added that `auto-upload` has yet to see. */
  #hasNewFiles = false;

  /** The files that have been added, whatever has become of them. */
  get files(): File[] {
    return this.#listing.items.map(({ file }) => file);
  }

  /** The latest attempt that had files, refused ones included. */
  get results(): UploadResults | undefined {
    return this.#sender.results;
  }

  /** Whether a resumable or direct upload is paused. */
  get paused(): boolean {
    return !!this.#sender.attempt?.paused;
  }

  /** Adds files to the list. */
  addFiles(files: Iterable<File> | ArrayLike<File>): void {
    const all = Array.from(files);
    if (files instanceof Blob || !all.every((file) => file?.lastModified !== undefined)) {
      throw new TypeError('addFiles() takes a list of File objects.');
    }
    if (!all.length) return;
    checkCombinations(this);
    this.#hasNewFiles = true;
    this.#listing.add(all);
  }

  /**
   * Takes an added or a saved file off the list. If it is being sent, that cancels the attempt. The server keeps what it
   * has saved.
   */
  removeFile(file: File | SavedFile): void {
    if (file) this.#listing.remove(file);
  }

  /** Sends the unsent files, or with `ajax-submit` submits the form. It resolves however the attempt ends. */
  async upload(): Promise<UploadResults> {
    this.resume();
    if (this.action) return this.#sender.send();
    while (this.#listing.isPreparing) await this.#listing.prepared;
    if (this.#submission.isAjax) this.form!.requestSubmit();
    else this.fail('upload() has nowhere to send to. Set action, or ajax-submit in a form.');
    return this.#sender.attempt?.done ?? { valid: false, files: [] };
  }

  /** Stops the attempt in hand. Its files can be retried. */
  cancel(): void {
    this.#sender.attempt?.abort();
  }

  /** Pauses a resumable or direct upload. */
  pause(): void {
    this.#sender.setPaused(true);
  }

  /** Continues a paused upload. */
  resume(): void {
    this.#sender.setPaused(false);
  }

  /** Makes the control invalid, and shows this message. An empty one takes that back. */
  setCustomValidity(message: string): void {
    if (message || this.#messages.notice === this.#customError) this.#messages.notice = message;
    this.#customError = message;
    this.refresh();
  }

  /** @internal */
  formResetCallback(): void {
    this.#listing.reset();
    this.#hasNewFiles = false;
    this.#messages.notice = '';
    this.#messages.announce('');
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
    this.#listing.applyQuotas();
    updateFormState(this.#parts, this.#customError);
    this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Its thumbnails were freed when it left the page.
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#sender.attempt?.abort(INTERRUPTED);
      this.#listing.items.forEach(releaseThumbnail);
    });
  }

  protected override update(changes: PropertyValues): void {
    checkValues(this);
    // A form finds its controls by this attribute.
    if (this.name !== (this.getAttribute('name') ?? 'file')) this.setAttribute('name', this.name);
    Object.assign(this.internals, { role: 'group', ariaLabel: this.label || null });
    this.refresh();
    keepingFocus(this.shadowRoot!, () => super.update(changes));
    // The first render makes the button that a validation message points at.
    if (!this.hasUpdated) updateFormState(this.#parts, this.#customError);
  }

  protected override updated(): void {
    const isBusy = this.#sender.attempt || this.#listing.isPreparing;
    if (this.#hasNewFiles && this.autoUpload && this.isConnected && !isBusy) this.#uploadNewFiles();
  }

  #uploadNewFiles(): void {
    if (!this.action && !this.#submission.isAjax) {
      this.failOnce('auto-upload has nowhere to send to. Set action, or ajax-submit in a form.');
      return;
    }
    this.#hasNewFiles = false;
    if (this.action) void this.#sender.send(isUntried);
    else if (this.#listing.items.some(({ state }) => state === 'queued')) this.form!.requestSubmit();
  }

  protected override render(): TemplateResult {
    return renderEntry(this.#parts);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ace-file-entry': AceFileEntry;
  }
}
