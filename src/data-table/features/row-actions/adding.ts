import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { HeldLines, type Hold } from '../../model/layout/held-lines.js';
import type { Lines } from '../../model/layout/layout.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { sameItems, type Task } from '../../model/tasks.js';
import type { KnownRow } from '../../model/edits/actions.js';
import type { CellSeeker } from '../editing/cell-seeker.js';
import { isEditableCell } from '../../model/edits/editability.js';
import type { Editing } from '../editing/editing.js';
import type { RowWriter } from '../editing/row-writer.js';
import type { RowMaker } from './row-maker.js';
import type { rowActionStrings } from './strings.js';

const PLUS = 'M8 3v10M3 8h10';

type Services = Needs<'host' | 'rows' | 'report' | 'text', typeof rowActionStrings>;

interface Helpers {
  writer: RowWriter;
  rowMaker: RowMaker;
  seeker: Pick<CellSeeker, 'goTo'>;
  editing: Pick<Editing, 'start'>;
}

/** Whether a row at the end of the data is sure to be shown at the end of the table, whatever is typed into it. */
function isPlain({ request, groups, view }: Snapshot): boolean {
  const { sort, filters, search, pageSize } = request;
  const isFiltered = !!search || Object.keys(filters).length > 0;
  return view instanceof MemoryView && !sort.length && !isFiltered && !pageSize && !groups.keys.length;
}

/**
 * The Add row button. Until the user goes to another row, the new one is kept over the others, wherever the sort,
 * filters, groups and pages would put it. A lazy table's new rows stay there until its source has them.
 */
export class Adding implements Feature {
  #grid: Services;
  #helpers: Helpers;
  /** The row that is being filled in. */
  #fresh?: KnownRow;
  #laidOut?: { inputs: unknown[]; lines?: Lines };

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  readonly on: Feature['on'] = {
    focusin: ({ view }) => {
      const { host, rows } = this.#grid;
      if (!this.#fresh || !view?.row || rows.identity.keyOf(view.row) === rows.identity.keyOf(this.#fresh.row)) return;
      this.#fresh = undefined;
      host.requestUpdate();
    },
  };

  bars(): Bars {
    if (!this.#helpers.rowMaker.isEnabled) return {};
    // With no pause, so that the editor is open for the next key.
    const add = () => this.#helpers.writer.run(() => this.#add(), Infinity);
    const label = this.#grid.text('addRow');
    return { toolbarEnd: html`<button part="add-button" class="button" @click=${add}>${icon(PLUS)}${label}</button>` };
  }

  lines(next: Snapshot): Lines | undefined {
    const { layout, view, request } = next;
    if (request.pivot || isPlain(next)) return undefined;
    const kept = view.loaded ? this.#helpers.writer.access.lazy.unlisted : [this.#fresh ?? []].flat();
    const inputs = [layout, ...kept.map(({ row }) => row)];
    if (!sameItems(this.#laidOut?.inputs, inputs)) {
      const holds = kept.flatMap((known) => this.#holdOf(known, next) ?? []);
      this.#laidOut = { inputs, lines: holds.length ? new HeldLines(layout, holds) : undefined };
    }
    return this.#laidOut!.lines;
  }

  #holdOf(known: KnownRow, next: Snapshot): Hold | undefined {
    const { view } = next;
    const found = this.#helpers.writer.access.findShown(known, next);
    if (!found) return undefined;
    const { row, position } = found;
    const index = view instanceof MemoryView ? view.indexOf(position) : -1;
    const rules = next.rules.filter(({ test }) => test?.passes(row, index));
    return { index, position, rules, line: 0, row, key: this.#grid.rows.identity.keyOf(row) };
  }

  *#add(): Task {
    const { writer, rowMaker, seeker, editing } = this.#helpers;
    const { rows, report } = this.#grid;
    const { actions } = yield* writer.perform('user', [{ kind: 'add', rows: yield* rowMaker.make(1) }]);
    const added = actions[0]?.rows[0];
    if (!added) return;
    this.#fresh = added;
    const first = rows.visibleColumns.find((column) => isEditableCell(column, added.row, report));
    seeker.goTo(added, first?.name, (spot) => spot && editing.start(spot));
  }
}
