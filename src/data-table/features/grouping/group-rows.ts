import { boxesOf, type ColumnRun, type PlacedColumn } from '../../grid/columns/placement.js';
import { setAttribute } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { CellPlan } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { Range } from '../../model/groups/groups.js';
import type { Totals } from '../totals/totals.js';
import type { Folding } from './folding.js';

/** One cell of a group's row. */
export interface GroupCell extends CellPlan {
  text: string;
  /** What a total has to say for itself. */
  note?: string;
  /** Whether it has the group's name, and the button that folds it. */
  isLead: boolean;
}

type Services = Needs<'rows' | 'geometry' | 'text'>;

interface Helpers {
  folding: Pick<Folding, 'showToggle'>;
  totals: Pick<Totals, 'has' | 'shown'>;
}

/** Draws the row over each group that a column makes: its key, its count, and each total under its own column. */
export class GroupRows implements Feature {
  #grid: Services;
  #helpers: Helpers;

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  cellsOf(range: Range, level: number): GroupCell[] {
    const { rows, geometry, text } = this.#grid;
    const { groups, lang } = rows.snapshot;
    const { totals } = this.#helpers;
    const runs = this.#runs();
    const lead = runs.find(({ first }) => !this.#standsAlone(first)) ?? runs.find(({ first }) => first.column);
    const name = groups.keys[level].text(groups.rowFor(range.from, level)) || text('blank');
    const heading = `${name} (${(range.to - range.from).toLocaleString(lang)})`;
    return boxesOf(runs, geometry.total).map((box, i) => {
      const { column, name: id } = box.placed;
      const total = column && totals.shown(column, range);
      const cell = { id, box, part: 'conditional-cell', text: total?.text ?? '', note: total?.note, isLead: false };
      if (runs[i] !== lead) return cell;
      const leadBox = { ...box, className: `${box.className.replace(/ (number|align-\w+)/g, '')} lead` };
      return { ...cell, id: '\0lead', box: leadBox, text: total ? `${heading} ${total.text}` : heading, isLead: true };
    });
  }

  decorateRow(view: RowView): void {
    const { element, rule, index } = view;
    if (!rule?.groupColumn) return;
    const cells = this.cellsOf(this.#grid.rows.snapshot.groups.rangeOf(index, rule.level), rule.level);
    setAttribute(element, 'part', 'conditional-row group-row');
    setAttribute(element, 'class', 'row extra group by-column');
    element.style.setProperty('--_level', String(rule.level));
    view.arrangeCells(cells);
    view.cells.forEach((cell, i) => {
      const { text, note, isLead } = cells[i];
      if (isLead) this.#helpers.folding.showToggle(cell, view);
      cell.showText(text);
      setAttribute(cell.element, 'title', note);
      setAttribute(cell.element, 'data-skipped', !!note && 'true');
    });
  }

  /** Whether a column has a cell to itself: it is a feature's own, or it has a total. */
  #standsAlone({ column }: PlacedColumn): boolean {
    return !column || this.#helpers.totals.has(column);
  }

  #runs(): ColumnRun[] {
    const runs: ColumnRun[] = [];
    for (const placed of this.#grid.geometry.all) {
      const run = runs.at(-1);
      const joins =
        run && !this.#standsAlone(run.first) && !this.#standsAlone(placed) && run.first.pinned === placed.pinned;
      if (joins) run.last = placed;
      else runs.push({ first: placed, last: placed });
    }
    return runs;
  }
}
