import { html, type TemplateResult } from 'lit';
import type { Needs } from '../../grid/services.js';
import type { ExportOptions } from './options.js';
import type { exportStrings } from './strings.js';

/** A quicker export would only make its bar flicker. */
const SHOW_AFTER_MS = 250;

export type ProgressServices = Needs<'host' | 'notices' | 'focus' | 'text' | 'connection', typeof exportStrings>;

/** One export in hand: how far it is, the bar that shows that, and the ways to cancel it. */
export class ExportProgress {
  /** Aborted by the app's signal, by the user, or by the table's leaving the page. */
  readonly signal: AbortSignal;
  #grid: ProgressServices;
  #onProgress: ExportOptions['onProgress'];
  #cancel = new AbortController();
  #timer: ReturnType<typeof setTimeout>;
  #isShown = false;
  /** Undefined until rows are being written. */
  #percent?: number;

  constructor(grid: ProgressServices, { signal, onProgress }: ExportOptions) {
    this.#grid = grid;
    this.#onProgress = onProgress;
    this.signal = AbortSignal.any([this.#cancel.signal, grid.connection(), ...(signal ? [signal] : [])]);
    this.#timer = setTimeout(() => {
      this.#isShown = true;
      grid.notices.announce(grid.text('exporting'));
    }, SHOW_AFTER_MS);
  }

  /** `done` is from 0 to 1. */
  advance(done: number): void {
    const percent = Math.floor(done * 100);
    if (percent === this.#percent) return;
    this.#percent = percent;
    this.#onProgress?.(percent / 100);
    if (this.#isShown) this.#grid.host.requestUpdate();
  }

  end(): void {
    clearTimeout(this.#timer);
    if (this.#isShown) this.#grid.host.requestUpdate();
  }

  render(): TemplateResult | undefined {
    if (!this.#isShown) return undefined;
    const { focus, text } = this.#grid;
    const label = text('exporting');
    const onCancel = () => {
      // The button is about to go.
      focus.cell?.focus({ preventScroll: true });
      this.#cancel.abort();
    };
    const meter =
      this.#percent === undefined
        ? html`<progress aria-label=${label}></progress>`
        : html`<progress aria-label=${label} max="100" value=${this.#percent}></progress>`;
    return html`
      <div part="export-progress" class="bar">
        <span>${label}</span>${meter}<button class="button" @click=${onCancel}>${text('cancelExport')}</button>
      </div>
    `;
  }
}
