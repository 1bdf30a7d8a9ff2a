import type { Declared } from './columns.js';
import { sameItems } from '../tasks.js';
import type { ColumnModel } from '../types.js';

/** What the user has done to one column. A list of these is in the user's order. */
export interface ColumnState {
  name: string;
  /** In pixels. */
  width?: number;
  hidden?: boolean;
}

/** The user's order, widths and hidden columns. Each holds until the app changes that same thing. */
export class Arrangement {
  /** Replaced, never changed. It may name columns that are yet to come. */
  states: readonly ColumnState[] = [];
  #followed?: readonly Declared[];
  #seen = new Map<string, Pick<ColumnModel, 'width' | 'hidden'>>();

  /** Takes note of the app's columns, and forgets what the user did to whatever the app has since changed. */
  follow(columns: readonly Declared[]): void {
    if (columns === this.#followed) return;
    this.#followed = columns;
    const before = this.#seen;
    const now = new Map(columns.map(({ name, model }) => [name, { width: model.width, hidden: !!model.hidden }]));
    const common = (names: Iterable<string>) => [...names].filter((name) => before.has(name) && now.has(name));
    const states = this.states.flatMap(({ name, width, hidden }): ColumnState[] => {
      const [old, fresh] = [before.get(name), now.get(name)];
      if (!old) return [{ name, width, hidden }];
      if (!fresh) return [];
      return [
        {
          name,
          width: old.width === fresh.width ? width : undefined,
          hidden: old.hidden === fresh.hidden ? hidden : undefined,
        },
      ];
    });
    const names = [...now.keys()];
    if (!sameItems(common(before.keys()), common(names)))
      states.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
    // A new column goes after the one that it follows in the app's order.
    names.forEach((name, i) => {
      if (states.some((state) => state.name === name)) return;
      states.splice(states.findIndex((state) => state.name === names[i - 1]) + 1, 0, { name });
    });
    this.states = states;
    this.#seen = now;
  }

  stateOf(name: string): ColumnState | undefined {
    return this.states.find((state) => state.name === name);
  }

  isHidden({ name, model }: Declared): boolean {
    return this.stateOf(name)?.hidden ?? !!model.hidden;
  }

  /** Columns in the order shown: pinned to the start, free, pinned to the end. Hidden ones are included. */
  ordered<T extends Declared>(columns: readonly T[]): T[] {
    const places = new Map(this.states.map(({ name }, i) => [name, i]));
    const side = ({ model }: T) => +(model.pinned === 'end') - +(model.pinned === 'start');
    return columns.toSorted((a, b) => side(a) - side(b) || places.get(a.name)! - places.get(b.name)! || 0);
  }

  visible<T extends Declared>(columns: readonly T[]): T[] {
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
