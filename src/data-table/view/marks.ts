import type { ExpandDetail } from '../events.js';
import { RowMap } from '../model/rows/identity.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import type { Marks, Rule } from '../model/layout/rules.js';
import type { RowMessage } from '../model/types.js';
import { isRow } from '../model/values/values.js';
import type { RowView } from './row-view.js';
import type { Table } from './table.js';

/** The gravest severity among some messages. */
export function severityOf(messages: readonly RowMessage[]): RowMessage['severity'] {
  return (['error', 'warning', 'info'] as const).find((level) =>
    messages.some(({ severity = 'error' }) => severity === level),
  );
}

/** Rows' messages, open details and folded groups. */
export class RowMarks implements Marks {
  readonly messages: RowMap<readonly RowMessage[]>;
  readonly expanded: RowMap<true>;
  collapsed: ReadonlySet<string> = new Set();
  /** Goes up when the app assigns `expandedRows`, which then have to be matched with the data. */
  assignments = 0;
  #table: Table;

  constructor(table: Table) {
    this.#table = table;
    this.messages = new RowMap(table.identity);
    this.expanded = new RowMap(table.identity);
  }

  setMessages(row: object, given: readonly (RowMessage | string)[] | undefined): void {
    const table = this.#table;
    const messages = [given ?? []].flat().map((message) => (typeof message === 'string' ? { text: message } : message));
    if (!isRow(row) || messages.some((message) => typeof message?.text !== 'string')) {
      return table.host.fail('setMessages() takes a row object and [{text}].');
    }
    const known = this.messages.get(row);
    for (const { text } of messages) if (!known?.some((message) => message.text === text)) table.announce(text);
    this.messages.set(row, messages.length ? messages : undefined);
    table.host.requestUpdate();
  }

  clearMessages(row?: object): void {
    if (row) this.messages.set(row, undefined);
    else this.messages.clear();
    this.#table.host.requestUpdate();
  }

  assignExpanded(rows: readonly object[] | undefined): void {
    const checked = this.#table.engine.rowsFrom(rows, 'expandedRows');
    if (!checked) return;
    this.expanded.clear();
    for (const row of checked) this.expanded.set(row, true);
    this.assignments++;
  }

  canFold(rule: Rule | undefined): boolean {
    if (!rule?.model.collapsible || rule.level < 0) return false;
    if (!(this.#table.snapshot.view instanceof LazyView)) return true;
    this.#table.report('a lazy table cannot fold its groups. Remove collapsible.');
    return false;
  }

  /** Opens or closes a data row's details, or a group row's group. */
  toggle({ row, rule, key }: RowView): void {
    this.#table.host.requestUpdate();
    if (rule) {
      const collapsed = new Set(this.collapsed);
      if (!collapsed.delete(key as string)) collapsed.add(key as string);
      this.collapsed = collapsed;
    } else if (row) {
      const expanded = !this.expanded.get(row);
      this.expanded.set(row, expanded || undefined);
      this.#table.host.emit('ace-expand', { row, expanded } satisfies ExpandDetail);
    }
  }
}
