import type { RowMessage } from '../../model/types.js';
import type { RowMessages } from '../messages/row-messages.js';

type Messages = Pick<RowMessages, 'of' | 'set' | 'rows'>;

/** The messages that say why a cell did not take a value. They stand among the app's, which they leave alone. */
export class Refusals {
  #messages: Messages;
  #own = new WeakSet<RowMessage>();

  constructor(messages: Messages) {
    this.#messages = messages;
  }

  isOwn(message: RowMessage): boolean {
    return this.#own.has(message);
  }

  /** Gives some cells of a row, by column name, a refusal each in place of their last, or with undefined, none. */
  set(row: object, texts: ReadonlyMap<string, string | undefined>): void {
    const old = this.#messages.of(row);
    const messages = old.filter((message) => !this.isOwn(message) || !texts.has(message.column!));
    const kept = messages.length;
    for (const [column, text] of texts) {
      if (!text) continue;
      const message: RowMessage = { text, column, severity: 'error' };
      this.#own.add(message);
      messages.push(message);
    }
    if (kept < old.length || kept < messages.length) this.#messages.set(row, messages);
  }

  setOne(row: object, column: string, text: string | undefined): void {
    this.set(row, new Map([[column, text]]));
  }

  isOn(row: object): boolean {
    return this.#messages.of(row).some((message) => this.isOwn(message));
  }

  clearAll(): void {
    for (const row of this.#messages.rows) this.clear(row);
  }

  /** Takes away all of a row's. */
  clear(row: object): void {
    const others = this.#messages.of(row).filter((message) => !this.isOwn(message));
    if (this.isOn(row)) this.#messages.set(row, others);
  }
}
