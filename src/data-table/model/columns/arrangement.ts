import { sameItems } from '../tasks.js';
import type { ColumnModel } from '../types.js';
import type { DeclaredColumn } from './columns.js';

/** What the user has done to one column. A list of these is in the user's order. */
export interface ColumnState {
  name: string;
  /** In pixels. */
  width?: number;
  hidden?: boolean;
}

type Settings = Pick<ColumnModel, 'width' | 'hidden'>;

const SIDES = { start: -1, end: 1 };

/** The user's order, widths and hidden columns. Each holds until the app changes that same thing. */
export class Arrangement {
  /** Replaced, never changed. It may name columns that are yet to come. */
  states: readonly ColumnState[] = [];
  #followed?: readonly DeclaredColumn[];
  #seen = new Map<string, Settings>();

  /** Takes note of the app's columns, and forgets what the user did to whatever the app has since changed. */
  follow(columns: readonly DeclaredColumn[]): void {
    if (columns === this.#followed) return;
    this.#followed = columns;
    const before = this.#seen;
    const now = new Map(columns.map(({ name, model }) => [name, { width: model.width, hidden: !!model.hidden }]));
    const states = this.states.flatMap(({ name, width, hidden }): ColumnState[] => {
      const old = before.get(name);
      const fresh = now.get(name);
      if (!old) return [{ name, width, hidden }];
      if (!fresh) return [];
      const holds = (setting: keyof Settings) => old[setting] === fresh[setting];
      return [{ name, width: holds('width') ? width : undefined, hidden: holds('hidden') ? hidden : undefined }];
    });

    const names = [...now.keys()];
    const common = (some: Iterable<string>) => [...some].filter((name) => before.has(name) && now.has(name));
    const appReordered = !sameItems(common(before.keys()), common(names));
    if (appReordered) states.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
    // A new column goes after the one that it follows in the app's order.
    const known = new Set(states.map(({ name }) => name));
    names.forEach((name, i) => {
      if (!known.has(name))
        states.splice(states.findLastIndex((state) => state.name === names[i - 1]) + 1, 0, { name });
    });
    this.states = states;
    this.#seen = now;
  }

  stateOf(name: string): ColumnState | undefined {
    return this.states.find((state) => state.name === name);
  }

  isHidden({ name, model }: DeclaredColumn): boolean {
    return (model.locked ? undefined : this.stateOf(name)?.hidden) ?? !!model.hidden;
  }

  /** Columns in the order shown: pinned to the start, free, pinned to the end. Hidden ones are included. */
  ordered<T extends DeclaredColumn>(columns: readonly T[]): T[] {
    const places = new Map(this.states.map(({ name }, i) => [name, i]));
    const movable = columns
      .filter(({ model }) => !model.locked)
      .sort((a, b) => places.get(a.name)! - places.get(b.name)! || 0);
    // A locked column has the place that the app gave it, and the others fill the places round it.
    const merged = columns.map((column) => (column.model.locked ? column : movable.shift()!));
    const sideOf = ({ model }: T) => SIDES[model.pinned!] ?? 0;
    return merged.sort((a, b) => sideOf(a) - sideOf(b));
  }

  visible<T extends DeclaredColumn>(columns: readonly T[]): T[] {
    return this.ordered(columns).filter((column) => !this.isHidden(column));
  }

  change(name: string, change: Partial<ColumnState>): void {
    this.states = this.states.map((state) => (state.name === name ? { ...state, ...change } : state));
  }

  /** Moves a column to where another is. */
  move(name: string, onto: string): void {
    const target = this.states.findIndex((state) => state.name === onto);
    this.states = this.states.filter((state) => state.name !== name).toSpliced(target, 0, this.stateOf(name)!);
  }

  /** Takes a saved arrangement. */
  restore(states: readonly ColumnState[]): void {
    this.states = states;
    this.#seen = new Map();
    this.#followed = undefined;
  }
}
