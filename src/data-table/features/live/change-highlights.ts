import { setAttribute, setPart } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { ready, type Task } from '../../model/tasks.js';
import { plainText, type Key } from '../../model/values/keys.js';

/** As long as the animation in the styles. */
const MARK_MS = 1200;

type Change = 'up' | 'down' | 'other';

const PARTS: Record<Change, string[]> = {
  up: ['changed-cell', 'rising-cell'],
  down: ['changed-cell', 'falling-cell'],
  other: ['changed-cell'],
};

export interface HighlightOptions {
  highlightChanges: boolean;
}

function changeOf(key: Key, old: unknown, value: unknown): Change | undefined {
  if (Object.is(old, value)) return undefined;
  const difference = key.type === 'text' ? NaN : key.toNumber(value) - key.toNumber(old);
  if (Number.isNaN(difference)) return plainText(old) === plainText(value) ? undefined : 'other';
  if (!difference) return undefined;
  if (key.type !== 'number') return 'other';
  return difference > 0 ? 'up' : 'down';
}

/** Marks a cell for a moment when its value changes. */
export class ChangeHighlights implements Feature {
  #options: HighlightOptions;
  #grid: Needs<'rows'>;
  /** What each cell last showed. Values are kept, since the app may change a row in place. */
  #shown = new WeakMap<CellView, { rowKey: unknown; value: unknown }>();
  #timers = new WeakMap<CellView, ReturnType<typeof setTimeout>>();
  /** For the rows that the last change replaced, which may move into view: by position, what was there before. */
  #predecessors = new Map<number, object>();

  constructor(options: HighlightOptions, grid: Needs<'rows'>) {
    this.#options = options;
    this.#grid = grid;
  }

  prepare({ store }: Snapshot): Task<() => void> {
    const previous = this.#grid.rows.snapshot.store;
    return ready(() => {
      const change = this.#options.highlightChanges ? store.changeSince(previous) : undefined;
      for (const [old, position] of change?.successors ?? []) this.#predecessors.set(position, previous.rowAt(old));
    });
  }

  decorateRow({ row, rule, key: rowKey, position, cells }: RowView): void {
    if (!this.#options.highlightChanges || rule) return;
    for (const cell of cells) {
      const key = cell.box.placed.column?.key;
      if (!key) continue;
      const value = row && key.read(row);
      const shown = this.#shown.get(cell);
      const isSameRow = row && shown?.rowKey === rowKey;
      const predecessor = this.#predecessors.get(position);
      this.#shown.set(cell, { rowKey: row && rowKey, value });
      const change = isSameRow
        ? changeOf(key, shown!.value, value)
        : predecessor && changeOf(key, key.read(predecessor), value);
      // A cell that has another row loses its mark. One that has the same keeps it until it fades.
      if (change || !isSameRow) this.#mark(cell, change);
    }
  }

  drawn(): void {
    this.#predecessors.clear();
  }

  #mark(cell: CellView, change: Change | undefined): void {
    const { element } = cell;
    if (!change && !this.#timers.has(cell)) return;
    clearTimeout(this.#timers.get(cell));
    // A cell that changes again starts to fade again.
    if (change && this.#timers.has(cell)) for (const animation of element.getAnimations()) animation.currentTime = 0;
    setAttribute(element, 'data-change', change);
    for (const part of [...PARTS.up, ...PARTS.down]) setPart(element, part, !!change && PARTS[change].includes(part));
    if (change)
      this.#timers.set(
        cell,
        setTimeout(() => this.#mark(cell, undefined), MARK_MS),
      );
    else this.#timers.delete(cell);
  }
}
