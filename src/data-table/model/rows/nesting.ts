import { readPath } from '../../../core/path.js';
import { untilTrue, type Task } from '../tasks.js';
import type { Report } from '../types.js';
import { isRow } from '../values/values.js';
import type { Identity } from './identity.js';
import { withInsertions, type Insertion, type RowEdits } from './row-edits.js';
import { withValue } from './with-value.js';

/** Nested rows as one list, each before its children. */
export interface Flattened {
  rows: readonly object[];
  /** Each row's parent, by position; -1 for a root. */
  parents: Int32Array;
}

/** A list of children that is being gone through. */
interface Frame {
  items: readonly unknown[];
  next: number;
  parent: number;
}

/** How a key is given in a message. */
export function nameOfKey(key: unknown): string {
  return isRow(key) ? 'a row with no key' : `the row with the key "${String(key)}"`;
}

/** Reads and writes rows that hold their children. */
export class Nesting {
  readonly childrenKey: string;
  #identity: Identity;
  #report: Report;

  constructor(childrenKey: string, identity: Identity, report: Report) {
    this.childrenKey = childrenKey;
    this.#identity = identity;
    this.#report = report;
  }

  *flatten(roots: readonly unknown[]): Task<Flattened> {
    const rows: object[] = [];
    const parents: number[] = [];
    // A stack of our own, since a tree can be deeper than the engine's.
    const stack: Frame[] = [{ items: roots, next: 0, parent: -1 }];
    const ancestors = new Set<object>();
    yield* untilTrue(() => {
      const frame = stack.at(-1)!;
      if (frame.next === frame.items.length) {
        ancestors.delete(rows[stack.pop()!.parent]);
        return !stack.length;
      }
      const row = frame.items[frame.next++];
      if (!isRow(row))
        return void this.#report('a list of rows has an entry that is not an object. It is left out; remove it.');
      const items = this.#childrenOf(row);
      if (items?.length && ancestors.has(row)) {
        const name = nameOfKey(this.#identity.keyOf(row));
        return void this.#report(
          `${name} is among its own descendants. It is shown once; break the cycle.`,
          undefined,
          'cycle',
        );
      }
      parents.push(frame.parent);
      rows.push(row);
      if (!items?.length) return;
      ancestors.add(row);
      stack.push({ items, next: 0, parent: rows.length - 1 });
    });
    return { rows, parents: Int32Array.from(parents) };
  }

  /**
   * The roots after some changes to the flattened rows. A changed row's ancestors are copied. A new row keeps the old
   * one's children, unless it brings a list of its own. Rows that are added become roots.
   */
  edit(
    { rows, parents }: Flattened,
    { replaced, appended = [] }: RowEdits,
    insertions: readonly Insertion[] = [],
  ): object[] {
    const results = new Map(replaced);
    /** The rows below which something changes, each with the positions of its children. */
    const families = new Map<number, number[]>([[-1, []]]);
    const inserted = new Map(insertions.map(({ parent }) => [parent, [] as Insertion[]]));
    for (const insertion of insertions) inserted.get(insertion.parent)!.push(insertion);
    for (const parent of [...replaced.keys()].map((position) => parents[position]).concat([...inserted.keys()])) {
      for (let up = parent; !families.has(up); up = parents[up]) families.set(up, []);
    }
    for (let position = 0; position < parents.length; position++) families.get(parents[position])?.push(position);
    const stayersOf = (parent: number) =>
      families.get(parent)!.flatMap((child) => (results.has(child) ? (results.get(child) ?? []) : [rows[child]]));
    const membersOf = (parent: number) => withInsertions(stayersOf(parent), inserted.get(parent) ?? []);

    // From the end, so that children are done before their parents.
    for (const position of [...new Set([...families.keys(), ...replaced.keys()])].sort((a, b) => b - a)) {
      const old = rows[position];
      const row = replaced.has(position) ? replaced.get(position) : old;
      if (!row) continue;
      const given = this.#childrenOf(row);
      const had = this.#childrenOf(old);
      const children = families.has(position) ? membersOf(position) : had;
      if ((given && given !== had) || given === children) continue;
      const copy = withValue(row, this.childrenKey, children);
      this.#identity.inherit(copy, row);
      results.set(position, copy);
    }
    return [...membersOf(-1), ...appended];
  }

  #childrenOf(row: object): readonly unknown[] | undefined {
    const children = readPath(row, this.childrenKey);
    if (children == null || Array.isArray(children)) return children ?? undefined;
    this.#report(`a row's "${this.childrenKey}" is not an array, so it has no children. Check children-key.`);
    return undefined;
  }
}
