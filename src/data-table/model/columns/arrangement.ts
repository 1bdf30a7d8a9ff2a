import { sameItems } from '../tasks.js';
import type { ColumnModel } from '../types.js';
import type { DeclaredColumn } from './columns.js';

/** What the user has done to one column. A list of these is in the user's order. */
export interface ColumnState {
  name: string;
  /** In pixels. */
  width?: number;
  hidden?: boolean;
  /** False for a column that the app pinned and the user has set free. */
  pinned?: 'start' | 'end' | false;
}

/** A thing about a column that the user can change. */
export type ColumnAspect = 'width' | 'order' | 'hidden' | 'pinned';

type Settings = Pick<ColumnModel, 'width' | 'hidden' | 'pinned'>;

const SIDES = { start: -1, none: 0, end: 1 };

const settingsOf = ({ width, hidden, pinned }: ColumnModel): Settings => ({ width, hidden: !!hidden, pinned });

/** The user's order, widths, pins and hidden columns. Each holds until the app changes that same thing. */
export class Arrangement {
  /** Replaced, never changed. It may name columns that are yet to come. */
  states: readonly ColumnState[] = [];
  #followed?: readonly DeclaredColumn[];
  #seen = new Map<string, Settings>();
  #index?: { states: readonly ColumnState[]; byName: Map<string, ColumnState> };

  /** Takes note of the app's columns, and forgets what the user did to whatever the app has since changed. */
  follow(columns: readonly DeclaredColumn[]): void {
    if (columns === this.#followed) return;
    this.#followed = columns;
    const before = this.#seen;
    const now = new Map(columns.map(({ name, model }) => [name, settingsOf(model)]));
    const states = this.states.flatMap(({ name, width, hidden, pinned }): ColumnState[] => {
      const old = before.get(name);
      const fresh = now.get(name);
      if (!old) return [{ name, width, hidden, pinned }];
      if (!fresh) return [];
      const held = <T>(setting: keyof Settings, value: T) => (old[setting] === fresh[setting] ? value : undefined);
      return [{ name, width: held('width', width), hidden: held('hidden', hidden), pinned: held('pinned', pinned) }];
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
    const { states } = this;
    if (this.#index?.states !== states)
      this.#index = { states, byName: new Map(states.map((each) => [each.name, each])) };
    return this.#index.byName.get(name);
  }

  pinOf({ name, model }: DeclaredColumn): 'start' | 'end' | undefined {
    const side = (model.locked ? undefined : this.stateOf(name)?.pinned) ?? model.pinned;
    return side === 'start' || side === 'end' ? side : undefined;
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
    const sideOf = (column: T) => SIDES[this.pinOf(column) ?? 'none'];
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

  /** How each of the app's columns now differs from what the app declared. */
  differences(columns: readonly DeclaredColumn[]): { name: string; aspect: ColumnAspect }[] {
    const declared = new Arrangement();
    const order = this.ordered(columns);
    const isRepinned = (column: DeclaredColumn) => this.pinOf(column) !== declared.pinOf(column);
    const stayers = declared.ordered(columns).filter((column) => !isRepinned(column));
    const moved = new Set(order.filter((column) => !isRepinned(column)).filter((column, i) => column !== stayers[i]));
    return order.flatMap((column) => {
      const differs: Record<ColumnAspect, boolean> = {
        width: !!this.stateOf(column.name)?.width,
        order: moved.has(column),
        hidden: this.isHidden(column) !== declared.isHidden(column),
        pinned: isRepinned(column),
      };
      const aspects = Object.keys(differs) as ColumnAspect[];
      return aspects.filter((aspect) => differs[aspect]).map((aspect) => ({ name: column.name, aspect }));
    });
  }

  /** Forgets all that the user has done to these columns, which are in the app's order. */
  reset(columns: readonly DeclaredColumn[]): void {
    const names = new Set(columns.map(({ name }) => name));
    this.states = [...columns.map(({ name }) => ({ name })), ...this.states.filter(({ name }) => !names.has(name))];
  }

  /** Takes a saved arrangement. */
  restore(states: readonly ColumnState[]): void {
    this.states = states;
    this.#seen = new Map();
    this.#followed = undefined;
  }
}
