import { check } from '../check.js';
import { isRow } from '../values/values.js';
import { countFrom, type ListName, type Source } from './source.js';
import type { TableQuery } from './wire.js';

export const MOST_PER_REQUEST = 1000;

/** A query for no part of a list in particular. */
export type ListQuery = Omit<TableQuery, 'offset' | 'limit' | 'cursor'>;

/** One reply, checked. */
interface Part<Item> {
  offset: number;
  items: Item[];
  total?: number;
  /** Undefined where the reply does not say. */
  hasMore?: boolean;
  cursor?: string;
  /** Whether the reply has a `next`, even one that marks the end. */
  usesCursors: boolean;
}

const jsonOf = (item: object) => JSON.stringify(item, (_, value) => (typeof value === 'bigint' ? `${value}` : value));

/** Reads the rows, groups or choices of one query, by offsets or by cursors, and learns where they end. */
export class ListReader<Item extends object> {
  /** Undefined until the source has said it, or the end has been met. */
  total?: number;
  #seen = 0;
  #source: Source;
  #query: ListQuery;
  #name: ListName;
  /** By the offset that each leads to. */
  #cursors = new Map<number, string>();
  #first?: Item;

  constructor(source: Source, query: ListQuery, total?: number) {
    this.#source = source;
    this.#query = query;
    this.#name = (query.ask as ListName | undefined) ?? 'rows';
    this.total = total;
  }

  /** How many items there are known to be. */
  get length(): number {
    return this.total ?? this.#seen;
  }

  get hasCursors(): boolean {
    return this.#cursors.size > 0;
  }

  /** Asks until it has the items [from, to) or meets the end, since a source may give fewer than it was asked for. */
  async read(from: number, to: number, signal: AbortSignal): Promise<Item[]> {
    const items: Item[] = [];
    for (let wanted = from; wanted < to;) {
      const offset = this.#startFor(wanted);
      const part = await this.#ask(offset, Math.min(to - offset, MOST_PER_REQUEST), signal);
      if (await this.#isOutOfPlace(part, signal)) continue;
      const isPastEnd = !this.#learnFrom(part);
      if (isPastEnd) await this.#findEndBefore(offset, signal);
      for (const item of part.items.slice(wanted - offset, to - offset)) items.push(item);
      wanted = from + items.length;
      if (isPastEnd || wanted >= (this.total ?? Infinity)) break;
    }
    return items;
  }

  /** The nearest offset, up to this one, that the source can start from. */
  #startFor(offset: number): number {
    if (this.#source.takesOffsets[this.#name] !== false) return offset;
    let start = 0;
    for (const known of this.#cursors.keys()) if (known <= offset && known > start) start = known;
    return start;
  }

  async #ask(offset: number, limit: number, signal: AbortSignal): Promise<Part<Item>> {
    const cursor = this.#cursors.get(offset);
    const reply = await this.#source.ask({ offset, limit, ...this.#query, ...(cursor && { cursor }) }, signal);
    const items = reply[this.#name];
    const total = reply.total == null ? undefined : countFrom(reply.total);
    check(
      Array.isArray(items) && items.every(isRow) && !Number.isNaN(total),
      `the reply is not {${this.#name}, total}`,
    );
    const usesCursors = reply.next !== undefined;
    const next = reply.next ? String(reply.next) : undefined;
    let hasMore = typeof reply.hasMore === 'boolean' ? reply.hasMore : undefined;
    if (usesCursors && !next) hasMore = false;
    // A source that filters after paging can have an empty page in the middle, but only a new cursor leads past it.
    else if (!items.length) hasMore = !!hasMore && !!next && next !== cursor;
    return { offset, items: items as Item[], total, hasMore, cursor: next, usesCursors };
  }

  /** Whether a reply may be the start of the list again, from a source that goes by its cursors alone. */
  async #isOutOfPlace({ offset, items, total = this.total, usesCursors }: Part<Item>, signal: AbortSignal) {
    const { takesOffsets } = this.#source;
    const name = this.#name;
    const isJump = offset > 0 && !this.#cursors.has(offset);
    if (!offset) this.#first = items[0];
    if (!usesCursors) {
      const repeats = isJump && total === undefined && !!items.length && this.#isFirst(items[0]);
      check(!repeats, `the source gave its first ${name} again. Have it go by offset, or say where they end`);
      return false;
    }
    if (total === undefined) takesOffsets[name] ??= false;
    if (isJump && takesOffsets[name] === undefined) {
      const first = (this.#first ??= (await this.#ask(0, 1, signal)).items[0]);
      takesOffsets[name] = !items.some((item) => this.#isFirst(item) || jsonOf(item) === jsonOf(first));
    }
    return isJump && !takesOffsets[name];
  }

  /** Two rows can be equal in all but their place, so they are told only by `row-key`. */
  #isFirst(item: Item): boolean {
    const { identity } = this.#source;
    const first = this.#first;
    if (!first) return false;
    if (this.#name !== 'rows') return jsonOf(item) === jsonOf(first);
    return !!identity.readKey && identity.keyOf(item) === identity.keyOf(first);
  }

  /** Returns false for a reply from past the end. */
  #learnFrom({ offset, items, total, hasMore, cursor }: Part<Item>): boolean {
    const end = offset + items.length;
    this.total = total ?? this.total;
    if (!items.length && !hasMore) return false;
    this.#seen = Math.max(this.#seen, end);
    if (cursor) this.#cursors.set(end, cursor);
    if (hasMore === false) this.total = this.#seen = end;
    // The list has grown since it was counted.
    else if (total === undefined && end + Number(!!hasMore) > this.length) this.total = undefined;
    return true;
  }

  /** With no total, a jump past the end says only that the end is somewhere before it. */
  async #findEndBefore(offset: number, signal: AbortSignal): Promise<void> {
    let beyond = offset;
    while (this.total === undefined && this.#seen < beyond) {
      const middle = Math.floor((this.#seen + beyond) / 2);
      if (!this.#learnFrom(await this.#ask(middle, 1, signal))) beyond = middle;
    }
    this.total = this.#seen = Math.min(this.total ?? beyond, beyond);
  }
}
