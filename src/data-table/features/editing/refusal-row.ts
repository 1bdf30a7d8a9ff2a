import { render } from 'lit';
import { create } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { DeclaredRule } from '../../model/layout/rules.js';
import type { Request } from '../../model/pipeline/request.js';
import type { RowMessages } from '../messages/row-messages.js';
import type { Refusals } from './refusals.js';

interface Helpers {
  messages: Pick<RowMessages, 'shownOf' | 'test'>;
  refusals: Refusals;
}

/** Shows each refusal beneath its cell, in a table that has no row of its own for messages. Escape dismisses a row's. */
export class RefusalRow implements Feature {
  #grid: Needs<'geometry'>;
  #helpers: Helpers;
  #rule: DeclaredRule;

  constructor(grid: Needs<'geometry'>, helpers: Helpers) {
    const { messages, refusals } = helpers;
    const passes = (row: object) => messages.shownOf(row).some((message) => refusals.isOwn(message));
    const test = { ...messages.test, passes };
    this.#grid = grid;
    this.#helpers = helpers;
    this.#rule = { id: 'refusals', model: { showWhen: '$messages' }, cells: [], test, isDrawnByOwner: true };
  }

  readonly keys = {
    Escape: ({ view }: Spot) => {
      const { refusals } = this.#helpers;
      if (!view?.row || !refusals.isOn(view.row)) return false;
      refusals.clear(view.row);
      return true;
    },
  };

  request({ columns, rules }: Request): void {
    const hasMessageRow = rules.some(({ model }) => model.showWhen === '$messages' && !model.hidden);
    if (!hasMessageRow && columns?.some(({ model }) => model.editable)) rules.push(this.#rule);
  }

  decorateRow(view: RowView): void {
    const { geometry } = this.#grid;
    const { all } = geometry;
    if (view.rule?.id !== this.#rule.id || !view.row || !all.length) return;
    Object.assign(view.element, { className: 'row extra refusals', part: 'conditional-row' });
    const box = { placed: all[0], span: all.length, className: 'cell', style: '' };
    view.arrangeCells([{ id: 'whole', box, part: 'conditional-cell' }]);
    const lines = this.#helpers.messages.shownOf(view.row).map(({ text, column }) => {
      const line = create('div');
      line.style.setProperty('--_start', `${geometry.byName(column)?.start ?? 0}px`);
      line.append(create('span', { textContent: text }));
      return line;
    });
    render(lines, view.cells[0].element);
  }
}
