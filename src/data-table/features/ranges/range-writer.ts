import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import { CROSS } from '../../grid/dom.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { CellBlock, CellWriter, WriteCounts } from '../editing/cell-writer.js';
import { checkCellCount, MOST_CELLS, TooManyCells } from './cell-limit.js';
import type { RowList } from './row-list.js';
import type { rangeStrings } from './strings.js';

type Services = Needs<'host' | 'focus' | 'notices' | 'text' | 'connection', typeof rangeStrings>;

export interface RangeWrite extends Pick<CellBlock, 'extraRows' | 'inputAt'> {
  list: RowList;
  /** Lazy rows that follow the list's. */
  furtherRows?: readonly object[];
  columns: readonly Column[];
  /** How many cells there was no column for. */
  pastLastColumn?: number;
}

/** Writes blocks of cells for the user, and tells them of every cell that was left as it was. */
export class RangeWriter implements Feature {
  #grid: Services;
  #cellWriter: Pick<CellWriter, 'write'>;
  /** What the last action left undone. It shows until the next action, or until it is dismissed. */
  #report?: readonly string[];

  constructor(grid: Services, cellWriter: Pick<CellWriter, 'write'>) {
    this.#grid = grid;
    this.#cellWriter = cellWriter;
  }

  readonly keys = { Escape: () => this.#report !== undefined && this.#dismiss() };

  bars(): Bars {
    if (this.#report === undefined) return {};
    const onClick = () => {
      // The button is about to go.
      this.#grid.focus.cell?.focus({ preventScroll: true });
      this.#dismiss();
    };
    const label = this.#grid.text('dismissReport');
    return {
      below: html`
        <div part="range-report" class="bar">
          <span>${this.#report.map((sentence) => html`<bdi>${sentence}</bdi> `)}</span>
          <button class="button quiet" aria-label=${label} @click=${onClick}>${icon(CROSS)}</button>
        </div>
      `,
    };
  }

  /** Runs one action of the user's, and tells them if it fails. `what` names it to the app, as in `the paste`. */
  perform(what: string, action: (signal: AbortSignal) => Promise<void>): void {
    const { host, notices, text, connection } = this.#grid;
    const onFailure = (cause: unknown) => {
      if (cause instanceof TooManyCells) this.#tell([text('tooManyCells', { most: MOST_CELLS })], true);
      else notices.actionFailed(what, cause, cause instanceof RangeError ? 'Select fewer cells' : undefined);
    };
    notices.clear('action');
    this.#dismiss();
    void host.track(action(connection()).catch(onFailure));
  }

  /** One update and one undo step. */
  async write(
    { list, furtherRows = [], pastLastColumn = 0, ...block }: RangeWrite,
    signal: AbortSignal,
  ): Promise<void> {
    checkCellCount((list.count + (block.extraRows ?? 0)) * block.columns.length);
    const rows = (await list.read(signal)).concat(furtherRows);
    const counts = await this.#cellWriter.write({ ...block, rows, positions: list.positions });
    this.#tellCounts(counts, pastLastColumn);
  }

  #tellCounts({ written, refused, readOnly, pastEnd }: WriteCounts, pastLastColumn: number): void {
    const { text } = this.#grid;
    const undone = [
      refused && text('cellsRefused', { count: refused }),
      readOnly && text('cellsReadOnly', { count: readOnly }),
      pastEnd && text('cellsPastLastRow', { count: pastEnd }),
      pastLastColumn && text('cellsPastLastColumn', { count: pastLastColumn }),
    ].filter((sentence) => sentence !== 0);
    this.#tell([text('cellsWritten', { count: written }), ...undone], undone.length > 0);
  }

  #tell(sentences: readonly string[], isShown: boolean): void {
    this.#report = isShown ? sentences : undefined;
    this.#grid.notices.announce(sentences.join(' '));
  }

  #dismiss(): true {
    if (this.#report !== undefined) this.#grid.host.requestUpdate();
    this.#report = undefined;
    return true;
  }
}
