import type { Feature } from '../../grid/feature.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { choicesReader, hasAsyncOptions, type Choices } from '../../model/values/edit-options.js';
import { reportThrow } from '../../model/values/keys.js';
import { isBlank } from '../../model/values/values.js';

/** The options last asked for on a cell's behalf, with the row and the value that it had then. */
interface Asked {
  rowKey: unknown;
  value: unknown;
  choices?: Choices;
}

/** Shows labels in the rendered cells of a column whose options are async. The column itself knows all other labels. */
export class OptionLabels implements Feature {
  #grid: Needs<'host' | 'report'>;
  #asked = new WeakMap<CellView, Asked>();

  constructor(grid: Needs<'host' | 'report'>) {
    this.#grid = grid;
  }

  decorateRow({ row, rule, key: rowKey, cells }: RowView): void {
    if (!row || rule) return;
    for (const cell of cells) {
      const { column } = cell.box.placed;
      if (!column || !hasAsyncOptions(column.model) || column.model.formatter || cell.content) continue;
      const value = column.key.read(row);
      const asked = this.#asked.get(cell);
      const isSameRow = !!asked && asked.rowKey === rowKey;
      const choice = isSameRow ? asked.choices?.withValue(value) : undefined;
      if (choice) cell.showText(choice.label);
      else if (!isBlank(value) && !(isSameRow && Object.is(asked.value, value)))
        void this.#ask(cell, column, row, { rowKey, value });
    }
  }

  async #ask(cell: CellView, { model, owner }: Column, row: object, asked: Asked): Promise<void> {
    const { host, report } = this.#grid;
    this.#asked.set(cell, asked);
    try {
      asked.choices = await choicesReader(model.editOptions!)(row);
      if (this.#asked.get(cell) === asked) host.requestUpdate();
    } catch (cause) {
      reportThrow(report, `the editOptions of ${owner}`, cause);
    }
  }
}
