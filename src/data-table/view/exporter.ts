import { Content } from '../../core/content.js';
import type { Column } from '../model/columns/columns.js';
import { toDelimited, type CsvColumn } from '../model/csv.js';
import { guard } from '../model/values/keys.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import { runSliced, type Task } from '../model/tasks.js';
import { create } from './dom.js';
import type { Table } from './table.js';

export interface CsvOptions {
  /** In place of the table's `csvSeparator`. */
  separator?: string;
}

/** The view as CSV, as a download, and on the clipboard. */
export class Exporter {
  #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  async toCSV({ separator = this.#table.host.csvSeparator }: CsvOptions = {}): Promise<string> {
    try {
      if (!/^[^"\r\n]+$/.test(separator)) throw new TypeError(`"${separator}" cannot be a separator`);
      await this.#table.host.updateComplete;
      return await runSliced(this.#delimited(separator, false), this.#table.signal);
    } catch (cause) {
      this.#table.loader.actionFailed('the export', cause);
      throw cause;
    }
  }

  async download(name: string, options?: CsvOptions): Promise<void> {
    // Without the mark, Excel reads UTF-8 as the local code page.
    const file = new Blob(['\ufeff', await this.toCSV(options)], { type: 'text/csv;charset=utf-8' });
    const href = URL.createObjectURL(file);
    create('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** Copies the selected rows, or else all, unless the user has selected text. Returns whether it took that on. */
  copy(): boolean {
    if (String(getSelection())) return false;
    this.#table.whenWhole(() => this.#copyRows());
    return true;
  }

  #copyRows(): void {
    const table = this.#table;
    const selected = table.selecting.enabled ? table.selecting.selection.countIn(table.snapshot.view) : 0;
    const produce = this.#delimited('\t', selected > 0);
    let text: string | undefined;
    const whole = runSliced(
      (function* (): Task<string> {
        return (text = yield* produce);
      })(),
      table.signal,
    );
    const write = async () => {
      if (text !== undefined && copyNow(text)) return;
      await navigator.clipboard.writeText(await whole);
    };
    const copied = () => table.announce(table.text('copied', { count: selected || table.snapshot.view.count }));
    table.host.track(write().then(copied, (cause) => table.loader.actionFailed('the copy', cause)));
  }

  *#delimited(separator: string, selectedOnly: boolean): Task<string> {
    const table = this.#table;
    const { view } = table.snapshot;
    const columns = table.arrangement.visible(table.snapshot.columns).flatMap((column) => this.#exported(column) ?? []);
    if (!(view instanceof LazyView)) {
      const rowAt = (index: number) =>
        !selectedOnly || table.selecting.selection.has(view, index) ? view.rowAt(index) : undefined;
      return yield* toDelimited(view.count, rowAt, columns, separator);
    }
    let { rows } = table.selecting;
    if (!selectedOnly) yield view.fetchAll(0, view.count, table.signal).then((fetched) => (rows = fetched));
    return yield* toDelimited(rows.length, (index) => rows[index], columns, separator);
  }

  /** Undefined for a column with no text of its own, such as one of buttons. */
  #exported({ name, owner, header, model, key, hasText }: Column): CsvColumn | undefined {
    if (hasText) return { header, text: key.text };
    if (!model.renderer || !header) return undefined;
    const content = new Content(this.#table.host, create('div', {}));
    const renderer = guard(model.renderer, `the renderer of ${owner}`, this.#table.report);
    const text = (row: object, index: number) => {
      content.show(renderer(row, { index, column: name, value: undefined }, content.element));
      return content.element.textContent!.trim().replace(/\s+/g, ' ');
    };
    return { header, text };
  }
}

/** Copies through the copy event, which needs no secure context, but has to happen during the key press. */
function copyNow(text: string): boolean {
  let copied = false;
  const onCopy = (event: ClipboardEvent) => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
    copied = true;
  };
  addEventListener('copy', onCopy, true);
  document.execCommand('copy');
  removeEventListener('copy', onCopy, true);
  return copied;
}
