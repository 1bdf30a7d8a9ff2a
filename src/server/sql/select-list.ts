import { sql } from 'kysely';
import type { Result, Schema, Sql, TypeRules } from './dialects/dialect.js';
import { ITEM, sentItems } from './dialects/postgres/arrays.js';
import type { ListedColumn } from './settings.js';

/** Reads one value of a result. */
export type Reader<Value = unknown> = (result: Result) => Value;

/** What a statement selects, under numbered names, which neither a plugin nor a limit on a name's length will change. */
export class SelectList {
  #items: Sql[] = [];
  #grouped: number[] = [];
  #prefix: string;

  /** Lists of which one selects from another need different prefixes. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  get sql(): Sql {
    return sql.join(this.#items);
  }

  /** The clause for the values that were added by `group`, which may be none. */
  get groupBy(): Sql {
    return sql.raw(this.#grouped.length ? `group by ${this.#grouped.join(', ')}` : '');
  }

  /** Adds a value, and gives the name by which an outer statement refers to it. */
  add(value: Sql): Sql {
    return sql.raw(this.#name(value));
  }

  /** The same for a value that the rows are grouped by. */
  group(value: Sql): Sql {
    this.#grouped.push(this.#items.length + 1);
    return this.add(value);
  }

  /** Adds a value for the reply. */
  send(value: Sql, { sent, received }: Partial<Pick<TypeRules, 'sent' | 'received'>> = {}): Reader {
    const name = this.#name(sent?.(value) ?? value);
    return received ? (result) => (result[name] === null ? null : received(result[name])) : (result) => result[name];
  }

  sendCount(count: Sql): Reader<number> {
    const read = this.send(count);
    return (result) => Number(read(result));
  }

  sendColumn(column: ListedColumn, schema: Schema): Reader {
    const rules = schema.rules.get(column)!;
    const value = sql.id('source', column.field);
    return rules.isArray ? this.send(sentItems(value, rules.sent(ITEM))) : this.send(value, rules);
  }

  #name(value: Sql): string {
    const name = this.#prefix + this.#items.length;
    this.#items.push(sql`${value} as ${sql.raw(name)}`);
    return name;
  }
}
