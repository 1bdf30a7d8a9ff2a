import { setAttribute } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { RowTest } from '../../model/layout/rules.js';
import type { Request } from '../../model/pipeline/request.js';
import { RowMap } from '../../model/rows/row-map.js';
import type { RowMessage } from '../../model/types.js';
import { isRow } from '../../model/values/values.js';
import { PressWatcher } from './press-watcher.js';

const NONE: readonly RowMessage[] = [];
const SEVERITIES = ['error', 'warning', 'info'] as const;

type Services = Needs<'host' | 'rows' | 'notices' | 'report'>;

/** The gravest severity among some messages. */
function severityOf(messages: readonly RowMessage[]): RowMessage['severity'] {
  return SEVERITIES.find((level) => messages.some(({ severity = 'error' }) => severity === level));
}

function markCell(cell: Element, messages: readonly RowMessage[]): void {
  const severity = severityOf(messages);
  setAttribute(cell, 'data-severity', severity);
  setAttribute(cell, 'aria-description', messages.map(({ text }) => text).join(' '));
  // A screen reader that has heard of an invalid cell has to be told that it is valid again.
  if (severity === 'error' || cell.ariaInvalid) setAttribute(cell, 'aria-invalid', String(severity === 'error'));
}

/** Messages on rows and their cells, which follow each row's key. */
export class RowMessages implements Feature {
  /** For a conditional row that is shown where there are messages. */
  readonly test: RowTest;
  #grid: Services;
  #messages: RowMap<readonly RowMessage[]>;
  /** Those that have rows on screen. Leaving a field by a press often changes them, which must not move its target. */
  #shown: RowMap<readonly RowMessage[]>;
  #press = new PressWatcher();

  constructor(grid: Services) {
    this.#grid = grid;
    this.#messages = new RowMap(grid.rows.identity);
    this.#shown = new RowMap(grid.rows.identity);
    this.test = { passes: (row) => this.#shown.get(row), inputs: [this], among: this.#shown };
  }

  connect(signal: AbortSignal): void {
    this.#press.connect(signal);
  }

  /** The rows that have messages. */
  get rows(): object[] {
    return this.#messages.rows;
  }

  /** A row's messages as the screen has them. */
  shownOf(row: object): readonly RowMessage[] {
    return this.#shown.get(row) ?? NONE;
  }

  /** The same array until they change. */
  of(row: object | undefined): readonly RowMessage[] {
    return (row && this.#messages.get(row)) ?? NONE;
  }

  /** Checks what the app gives, and announces what is new of it. */
  assign(row: object, given: readonly (RowMessage | string)[] | undefined): void {
    const { host, notices, report } = this.#grid;
    const messages = [given ?? []].flat().map((message) => (typeof message === 'string' ? { text: message } : message));
    if (!isRow(row) || messages.some((message) => typeof message?.text !== 'string')) {
      return host.fail('setMessages() takes a row object and [{text}].');
    }
    for (const { text, severity = 'error' } of messages) {
      if (!SEVERITIES.includes(severity))
        report(`the severity "${severity}" is unknown. Use one of ${SEVERITIES.join(', ')}.`);
      if (!this.of(row).some((known) => known.text === text)) notices.announce(text);
    }
    this.set(row, messages);
  }

  set(row: object, messages: readonly RowMessage[]): void {
    this.#change((map) => map.set(row, messages.length ? messages : undefined));
  }

  clear(row?: object): void {
    if (row) this.set(row, NONE);
    else this.#change((map) => map.clear());
  }

  request({ marks }: Request): void {
    marks.push(this.#shown.version);
  }

  lookUp(path: string, row: object): string | undefined {
    if (path !== '$messages') return undefined;
    return this.#shown
      .get(row)
      ?.map(({ text }) => text)
      .join('\n');
  }

  decorateRow({ element, row, rule, cells }: RowView): void {
    const messages = rule && rule.model.showWhen !== '$messages' ? NONE : this.of(row);
    if (!messages.length && !element.hasAttribute('data-severity')) return;
    setAttribute(element, 'data-severity', severityOf(messages));
    if (rule) return;
    for (const { element: cell, box } of cells) {
      const own = messages.filter(({ column }) => column === box.placed.name);
      markCell(cell, own);
    }
  }

  #change(apply: (map: RowMap<readonly RowMessage[]>) => void): void {
    const { host } = this.#grid;
    const show = () => {
      apply(this.#shown);
      host.requestUpdate();
    };
    apply(this.#messages);
    if (this.#press.ending) host.track(this.#press.ending.then(show));
    else show();
  }
}
