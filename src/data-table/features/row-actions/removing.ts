import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { select, valuesOf } from '../../model/rows/positions.js';
import { awaited, type Task } from '../../model/tasks.js';
import { parentsByKey } from '../../model/tree/parents.js';
import { type KnownRow, type Step } from '../../model/edits/actions.js';
import type { RowWriter } from '../editing/row-writer.js';
import type { RowSelection } from '../selection/row-selection.js';
import type { rowActionStrings } from './strings.js';

const BIN = 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9';

export interface RemovingOptions {
  removable: boolean;
  selectionMode?: string;
}

type Services = Needs<
  'host' | 'rows' | 'focus' | 'notices' | 'report' | 'text' | 'connection',
  typeof rowActionStrings
>;

interface Helpers {
  writer: RowWriter;
  selection: RowSelection;
}

/** Says whether any row above one in a tree passes a test. It looks at each row once, however deep the tree is. */
function ancestryTest(parents: Int32Array, test: (position: number) => boolean): (position: number) => boolean {
  const known = new Map<number, boolean>([[-1, false]]);
  return (position) => {
    const path: number[] = [];
    let up = parents[position];
    for (; !known.has(up) && !test(up); up = parents[up]) path.push(up);
    const passes = known.get(up) ?? true;
    for (const each of path) known.set(each, passes);
    return passes;
  };
}

function* fetched(rows: Promise<object[]>): Task<KnownRow[]> {
  return yield* valuesOf(yield* awaited(rows), (row) => ({ row, position: -1 }));
}

/** Deletes the selected rows, by a button or by Delete on one of them. A node of a tree goes with all below it. */
export class Removing implements Feature {
  #options: RemovingOptions;
  #grid: Services;
  #helpers: Helpers;

  constructor(options: RemovingOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
    helpers.writer.observe((step) => this.#unselectLazy(step));
  }

  readonly keys = {
    Delete: ({ view }: Spot) => {
      const isOnSelected = this.#isEnabled && !!view && !view.rule && this.#helpers.selection.selected.has(view);
      if (isOnSelected) this.#remove();
      return isOnSelected;
    },
  };

  get #isEnabled(): boolean {
    return this.#options.removable && this.#helpers.selection.isEnabled;
  }

  request(): void {
    const { removable, selectionMode } = this.#options;
    if (removable && !selectionMode) this.#grid.report('removable deletes the selected rows. Set selection-mode.');
  }

  bars(): Bars {
    if (!this.#isEnabled) return {};
    const hasRows = this.#helpers.selection.selected.count > 0;
    const onClick = () => {
      if (!hasRows) return;
      // Where Ctrl+Z works.
      this.#grid.focus.cell?.focus({ preventScroll: true });
      this.#remove();
    };
    return {
      toolbarEnd: html`<button part="remove-button" class="button" aria-disabled=${!hasRows} @click=${onClick}>
        ${icon(BIN)}${this.#grid.text('removeRows')}
      </button>`,
    };
  }

  #remove(): void {
    const { notices, text } = this.#grid;
    const { writer } = this.#helpers;
    const selected = this.#selected(this.#grid.rows.snapshot);
    const done = writer.run(function* () {
      const { actions } = yield* writer.perform('user', [{ kind: 'remove', rows: yield* selected }]);
      if (actions.length) notices.announce(text('rowsRemoved', { count: actions[0].rows.length }));
    });
    done.catch((cause) => notices.actionFailed('deleting rows', cause));
  }

  /** The rows that are selected now, though the task may run later. */
  #selected({ store, view, request }: Snapshot): Task<KnownRow[]> {
    const { rows, report } = this.#grid;
    const { selection } = this.#helpers;
    if (view.loaded) return fetched(selection.fetchRows(this.#grid.connection()));
    const isSelected = selection.selected.testOf(new MemoryView(store));
    return (function* () {
      const { parentKey } = request.tree ?? {};
      const parents = parentKey ? yield* parentsByKey(store, parentKey, rows.identity, report) : store.parents;
      const isBelowSelected = parents && ancestryTest(parents, isSelected);
      // A nested row leaves inside the one that holds it. In a flat list, it has to be taken out too.
      const positions = yield* select(store.size, (position) =>
        isBelowSelected?.(position) ? !!parentKey : isSelected(position),
      );
      return yield* valuesOf(positions, (position) => ({ row: store.rowAt(position), position }));
    })();
  }

  #unselectLazy({ actions }: Step): void {
    const { identity } = this.#grid.rows;
    if (!this.#helpers.writer.access.isLazy) return;
    for (const { kind, rows } of actions) {
      if (kind === 'remove')
        this.#helpers.selection.lazyRowsRemoved(new Set(rows.map(({ row }) => identity.keyOf(row))));
    }
  }
}
