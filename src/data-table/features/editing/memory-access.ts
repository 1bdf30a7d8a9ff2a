import type { Rows } from '../../grid/rows.js';
import type { Insertion } from '../../model/rows/row-edits.js';
import { isRow } from '../../model/values/values.js';
import type { KnownRow, PlacedRow } from '../../model/edits/actions.js';

/** Each nested row's index among its siblings. */
function siblingIndexes(parents: Int32Array): Int32Array {
  const counts = new Int32Array(parents.length + 1);
  return parents.map((parent) => counts[parent + 1]++);
}

/** The `RowKeeper` of rows in memory. */
export class MemoryAccess {
  #rows: Rows;

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  find(known: readonly KnownRow[]): (KnownRow | undefined)[] {
    const { supply, identity } = this.#rows;
    const all = supply.rows;
    const { keysRepeat } = supply.stores;
    const isInPlace = ({ row, position }: KnownRow) => {
      const there = all[position];
      return there === row || (!keysRepeat && isRow(there) && identity.keyOf(there) === identity.keyOf(row));
    };
    const moved = known.filter((each) => !isInPlace(each)).map(({ row }) => row);
    const positions = keysRepeat ? this.#searchAmongRepeats(moved) : this.#search(moved);
    return known.map((each) => {
      const position = positions.get(each.row) ?? each.position;
      return position < 0 ? undefined : { row: all[position] as object, position };
    });
  }

  has(known: readonly KnownRow[]): boolean[] {
    return this.find(known).map((found) => !!found);
  }

  replace(rows: readonly (KnownRow & { newRow: object })[]): void {
    const replaced = new Map<number, object>();
    for (const { position, newRow } of rows) replaced.set(position, newRow);
    this.#rows.supply.edit({ replaced });
  }

  remove(rows: readonly KnownRow[]): PlacedRow[] {
    const { supply } = this.#rows;
    const { rows: all, parents } = supply;
    const indexes = parents && siblingIndexes(parents);
    const placed = rows.map(({ row, position }) => ({
      row,
      position,
      parent: parents && (all[parents[position]] as object | undefined),
      index: indexes?.[position] ?? position,
    }));
    supply.edit({ replaced: new Map(rows.map(({ position }) => [position, undefined])) });
    return placed.sort((a, b) => a.position - b.position);
  }

  insert(rows: readonly PlacedRow[]): PlacedRow[] {
    const { supply } = this.#rows;
    const end = supply.rows.length;
    const parents = this.#search(rows.flatMap(({ parent }) => parent ?? []));
    const insertions: Insertion[] = [];
    const placed: PlacedRow[] = [];
    let appended = 0;
    for (const each of rows) {
      const parent = each.parent ? parents.get(each.parent)! : -1;
      if (each.parent && parent < 0) continue;
      insertions.push({ row: each.row, parent, index: each.index });
      placed.push(each.index === Infinity ? { ...each, position: end + appended++ } : each);
    }
    if (appended < placed.length) supply.insert(insertions);
    else if (appended) supply.edit({ replaced: new Map(), appended: placed.map(({ row }) => row) });
    return placed;
  }

  /** Each row's position, or -1. One whose key was edited has its new key in data that has come from the app since. */
  #search(rows: readonly object[]): Map<object, number> {
    if (!rows.length) return new Map();
    const { supply, identity } = this.#rows;
    const keysOf = (row: object) => [identity.keyOf(row), identity.readKey?.(row) ?? identity.keyOf(row)];
    const found = supply.find(rows.flatMap(keysOf));
    const positionOf = ([known, own]: unknown[]) => found.get(known) ?? found.get(own) ?? -1;
    return new Map(rows.map((row) => [row, positionOf(keysOf(row))]));
  }

  /** The same where keys repeat: a row is found by its object, or else by a key that no other row has. */
  #searchAmongRepeats(rows: readonly object[]): Map<object, number> {
    if (!rows.length) return new Map();
    const { supply, identity } = this.#rows;
    const byKey = new Map(rows.map((row) => [identity.keyOf(row), [] as number[]]));
    const all = supply.rows;
    all.forEach((row, position) => isRow(row) && byKey.get(identity.keyOf(row))?.push(position));
    const positionOf = (row: object) => {
      const candidates = byKey.get(identity.keyOf(row))!;
      return candidates.length === 1 ? candidates[0] : (candidates.find((position) => all[position] === row) ?? -1);
    };
    return new Map(rows.map((row) => [row, positionOf(row)]));
  }
}
