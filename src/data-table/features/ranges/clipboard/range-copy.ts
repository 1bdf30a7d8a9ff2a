import type { Content } from '../../../../core/content.js';
import { listen } from '../../../../core/listen.js';
import { FEW_CELLS, fillEvent, putNow, putWhenReady, type Flavours } from '../../../grid/clipboard.js';
import { create } from '../../../grid/dom.js';
import type { Feature } from '../../../grid/feature.js';
import type { Spot } from '../../../grid/input/spot.js';
import type { Needs } from '../../../grid/services.js';
import type { Column } from '../../../model/columns/columns.js';
import { runNow, runSliced, type Task } from '../../../model/tasks.js';
import { guard } from '../../../model/values/keys.js';
import type { TreeRows } from '../../tree/tree-rows.js';
import { checkCellCount } from '../cell-limit.js';
import type { RangeSelection } from '../range-selection.js';
import type { RangeWriter } from '../range-writer.js';
import { RowList } from '../row-list.js';
import type { rangeStrings } from '../strings.js';
import { MOST_CELLS_IN_HTML, writeCells, type CopiedColumn } from './write-cells.js';

/** The text of more cells could be longer than a string can be. */
const MOST_COPIED = 10_000_000;

type Services = Needs<'rows' | 'focus' | 'lightDom' | 'report' | 'notices' | 'text', typeof rangeStrings>;

interface Helpers {
  selection: RangeSelection;
  writer: RangeWriter;
  treeRows: Pick<TreeRows, 'rollUpsOf'>;
}

/** Copies and cuts the range. */
export class RangeCopy implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #isCopying = false;

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  readonly keys: Feature['keys'] = {
    'Mod+C': (spot) => this.#start(spot, 'copy'),
    'Mod+X': (spot) => this.#start(spot, 'cut'),
  };

  /** A browser's menu fires these with no key, and at the body where nothing is selected. */
  connect(signal: AbortSignal): void {
    const onCommand = (event: ClipboardEvent) => {
      const { spot } = this.#grid.focus;
      if (!spot || spot.inner.length || this.#isCopying || event.defaultPrevented) return;
      if (this.#start(spot, event.type, event)) event.preventDefault();
    };
    listen(window, 'copy cut', onCommand, signal);
  }

  #start(spot: Spot, command: string, event?: ClipboardEvent): boolean {
    const { selection, writer } = this.#helpers;
    const { rows, notices, text } = this.#grid;
    const corners = selection.cornersFor(spot);
    if (!corners) return false;
    const { columns } = selection.block!;
    const list = RowList.of(rows.snapshot, corners);
    const count = list.count * columns.length;
    writer.perform(`the ${command}`, async (signal) => {
      if (command === 'cut') checkCellCount(count);
      if (count > MOST_COPIED) throw new RangeError(`at most ${MOST_COPIED} cells can be copied at once`);
      await this.#copy(list, columns, signal, event);
      notices.announce(text('cellsCopied', { count }));
      // Only now, so that cells are never emptied by a cut that did not reach the clipboard.
      if (command === 'cut') await writer.write({ list, columns, inputAt: () => '' }, signal);
    });
    return true;
  }

  async #copy(list: RowList, columns: readonly Column[], signal: AbortSignal, event?: ClipboardEvent): Promise<void> {
    const count = list.count * columns.length;
    const contents: Content[] = [];
    const copied = columns.map((column) => ({ column, textOf: this.#readerOf(column, list, contents) }));
    const write = (rows: object[]): Task<Flavours> => writeCells(rows, copied, this.#grid.rows.snapshot.lang);
    const rows = list.read(signal);
    try {
      const flavours = Array.isArray(rows) && count <= FEW_CELLS ? runNow(write(rows)) : undefined;
      if (flavours && event) return fillEvent(event, flavours);
      this.#isCopying = true;
      if (flavours && putNow(flavours)) return;
      const ready = Promise.resolve(rows).then((all) => flavours ?? runSliced(write(all), signal));
      await putWhenReady(ready, count <= MOST_CELLS_IN_HTML);
    } finally {
      this.#isCopying = false;
      for (const content of contents) this.#grid.lightDom.release(content);
    }
  }

  /** A column that has only a renderer is rendered off screen, into content that is added to `contents`. */
  #readerOf(column: Column, list: RowList, contents: Content[]): CopiedColumn['textOf'] {
    const { lightDom, report } = this.#grid;
    const { name, owner, key, model, hasText } = column;
    const rollUpAt = this.#helpers.treeRows.rollUpsOf(column);
    if (rollUpAt)
      return (row, offset) => (list.indexAt(offset) >= 0 && rollUpAt(list.indexAt(offset))?.text) || key.text(row);
    if (hasText || !model.renderer) return key.text;
    const content = lightDom.createIn(create('div'));
    const render = guard(model.renderer, `the renderer of ${owner}`, report);
    contents.push(content);
    return (row, offset) => {
      content.show(render(row, { index: list.indexAt(offset), column: name, value: undefined }, content.element));
      lightDom.flush();
      return content.element.textContent!.replace(/\s+/g, ' ').trim();
    };
  }
}
