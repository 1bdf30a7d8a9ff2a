import type { Content } from '../../../core/content.js';
import { create } from '../../grid/dom.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { guard } from '../../model/values/keys.js';
import type { TreeRows } from '../tree/tree-rows.js';
import type { CsvColumn } from './csv.js';

type Services = Needs<'rows' | 'report' | 'lightDom'>;

export interface ExportedColumn extends CsvColumn {
  column: Column;
}

/** Those of some columns that have text to export. Call `release` when done, since renderers are run in the table. */
export class ExportedColumns {
  readonly list: ExportedColumn[];
  #grid: Services;
  #treeRows: Pick<TreeRows, 'rollUpsOf'>;
  #contents: Content[] = [];

  constructor(columns: readonly Column[], grid: Services, treeRows: Pick<TreeRows, 'rollUpsOf'>) {
    this.#grid = grid;
    this.#treeRows = treeRows;
    this.list = columns.flatMap((column) => {
      const exported = this.#exported(column);
      return exported ? { ...exported, column } : [];
    });
  }

  release(): void {
    for (const content of this.#contents.splice(0)) this.#grid.lightDom.release(content);
  }

  #withText(column: Column): CsvColumn {
    const { key, model } = column;
    const rollUpAt = this.#treeRows.rollUpsOf(column);
    // A figure's header means nothing without the values that it is under.
    const groups = this.#grid.rows.snapshot.pivot ? [model.headerGroup ?? []].flat() : [];
    return {
      header: [...groups, column.header].join(' / '),
      text: rollUpAt ? (row, index) => rollUpAt(index)?.text ?? key.text(row) : key.text,
      // A blank that has a text is a total.
      isNumber: (row) => key.type === 'number' && !isNaN(key.toNumber(key.read(row) ?? 0)),
    };
  }

  /** Undefined for a column with no text of its own, such as one of buttons. */
  #exported(column: Column): CsvColumn | undefined {
    const { name, owner, header, model, hasText } = column;
    if (hasText) return this.#withText(column);
    if (!model.renderer || !header) return undefined;
    const { lightDom, report } = this.#grid;
    // Its slot is in no tree, so the content is never on screen.
    const content = lightDom.createIn(create('div'));
    this.#contents.push(content);
    const render = guard(model.renderer, `the renderer of ${owner}`, report);
    const text = (row: object, index: number) => {
      content.show(render(row, { index, column: name, value: undefined }, content.element));
      lightDom.flush();
      return content.element.textContent!.trim().replace(/\s+/g, ' ');
    };
    return { header, text };
  }
}
