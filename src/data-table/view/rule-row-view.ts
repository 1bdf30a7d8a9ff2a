import { textOf } from '../../core/path.js';
import type { Column } from '../model/columns/columns.js';
import { guard } from '../model/values/keys.js';
import { LazyView } from '../model/lazy/lazy-view.js';
import type { Input } from '../model/tasks.js';
import { lookupFor, type CellView, type Scope } from './cell-view.js';
import { setAttribute } from './dom.js';
import type { Placed, Slot } from './geometry.js';
import { severityOf } from './marks.js';
import { NO_MESSAGES, RowView } from './row-view.js';

/** Neighbouring columns that one cell covers. Without `cell` it is blank. */
interface Run {
  first: Placed;
  last: Placed;
  cell?: Column;
}

/**
 * Gives each of a conditional row's cells the columns that it covers in the declared order, wherever the user has
 * since put them, so that a total stays beneath its own column. A cell whose columns are apart shows in the first run.
 */
function runsOf(cells: readonly Column[], declared: readonly Column[], shown: readonly Placed[]): Run[] {
  const owners = cells.flatMap((cell) => Array<Column>(Math.max(1, cell.model.colspan! | 0)).fill(cell));
  const runs: Run[] = [];
  let previous: Column | undefined;
  for (const placed of shown) {
    const owner = placed.column && owners[declared.indexOf(placed.column)];
    const run = runs.at(-1);
    if (run && owner === previous && placed.pinned === run.first.pinned) run.last = placed;
    else runs.push({ first: placed, last: placed, cell: runs.some(({ cell }) => cell === owner) ? undefined : owner });
    previous = owner;
  }
  return runs;
}

/** A conditional row: one cell of the full width, or cells aligned with the table's columns. */
export class RuleRowView extends RowView {
  protected fill(): void {
    const { table, element, row, index } = this;
    const rule = this.rule!;
    const group = row && rule.level >= 0 ? table.snapshot.groups.groupOf(row, index, rule.level) : undefined;
    const scope = { index, group, messages: (row && table.marks.messages.get(row)) ?? NO_MESSAGES };
    const isMessages = rule.model.showWhen === '$messages';
    setAttribute(element, 'part', 'conditional-row');
    setAttribute(element, 'class', `row extra ${rule.condition}`);
    setAttribute(element, 'data-severity', isMessages && severityOf(scope.messages));
    element.style.setProperty('--_level', String(Math.max(rule.level, 0)));

    const { all } = table.geometry;
    const whole = !rule.cells.length;
    const runs = !whole
      ? runsOf(rule.cells, table.snapshot.columns, all)
      : all.length
        ? [{ first: all[0], last: all.at(-1)! }]
        : [];
    const cells = this.arrangeCells(
      runs.map((run: Run, i) => (run.cell ? rule.cells.indexOf(run.cell) : `blank${i}`)),
      () => 'conditional-cell',
    );
    const open = table.marks.canFold(rule) ? !table.marks.collapsed.has(this.key as string) : undefined;
    const lead = Math.max(
      0,
      runs.findIndex((run: Run) => !!run.cell),
    );
    runs.forEach(({ first, last, cell }: Run, i) => {
      const slot: Slot = whole
        ? { placed: first, className: 'cell whole', style: '' }
        : table.geometry.slotOf(first, last, runs[i - 1]?.last);
      // Only a cell beneath one column of numbers is aligned as they are.
      if (first !== last || i === lead) slot.className = slot.className.replace(' number', '');
      if (i === lead) slot.className += ' lead';
      cells[i].place(slot);
      setAttribute(cells[i].element, 'aria-colspan', first !== last && String(last.index - first.index + 1));
      cells[i].showToggle(i === lead ? open : undefined, table.text('toggleGroup'));
      if (row && whole) this.#fillWhole(cells[i], row, scope);
      else if (row && cell) this.#fillCell(cells[i], cell, row, scope);
      else cells[i].showText('');
    });
  }

  #inputs({ group, messages }: Scope): Input[] {
    // What the user has put in a detail row matters more than a message that it may not even show.
    return [
      ...this.contentInputs(),
      group,
      this.touched && this.rule!.condition === 'expanded' ? NO_MESSAGES : messages,
    ];
  }

  #fillWhole(view: CellView, row: object, scope: Scope): void {
    const { table } = this;
    const { id, template, model, level } = this.rule!;
    const plain = () => {
      if (!scope.group) return scope.messages!.map(({ text }) => text).join('\n');
      const { groups, view, lang } = table.snapshot;
      const name = groups.keys[level].text(row) || table.text('blank');
      return view instanceof LazyView ? name : `${name} (${scope.group.count.toLocaleString(lang)})`;
    };
    if (!model.renderer && !template) return view.showText(plain());
    view.showContent(
      { owner: `conditional row ${id + 1}`, template, renderer: model.renderer },
      row,
      scope,
      this.#inputs(scope),
      plain,
    );
  }

  #fillCell(view: CellView, { name, owner, model, template, format }: Column, row: object, rowScope: Scope): void {
    const { table } = this;
    const { field, formatter, renderer } = model;
    const value = field ? lookupFor(table, row, rowScope, true)(field) : undefined;
    const plain = () => {
      if (formatter) return textOf(guard(formatter, `the formatter of ${owner}`, table.report)(value, row));
      if (!field) return model.footerText ?? model.headerText ?? '';
      return model.format ? format(value) : textOf(lookupFor(table, row, rowScope)(field));
    };
    if (!renderer && !template) return view.showText(plain());
    view.showContent(
      { owner, template, renderer },
      row,
      { ...rowScope, column: name, value },
      this.#inputs(rowScope),
      plain,
    );
  }
}
