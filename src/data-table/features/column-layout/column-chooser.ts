import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { ColumnChanges } from './column-changes.js';
import type { columnLayoutStrings } from './strings.js';

const MOVES = [
  { label: 'moveEarlier', step: -1, path: 'm3 10 5-5 5 5' },
  { label: 'moveLater', step: 1, path: 'm3 6 5 5 5-5' },
] as const;

export type ChooserServices = Needs<'rows' | 'popup' | 'text' | 'nameOf', typeof columnLayoutStrings>;

/** A checkbox for each column and, where columns can be moved, buttons that do it with no dragging. */
export function renderChooser(grid: ChooserServices, changes: ColumnChanges, canReorder: boolean): TemplateResult {
  const { rows, popup, text, nameOf } = grid;
  const { arrangement } = rows;
  const columns = arrangement.ordered(rows.snapshot.columns).filter(({ model }) => !(model.locked && model.hidden));
  const isLastShown = rows.visibleColumns.length === 1;

  const renderMoves = (column: Column) =>
    MOVES.map(({ label, step, path }, i) => {
      const onto = changes.neighbourOf(column, step, columns);
      const move = () => {
        if (!changes.canMove(column, onto)) return;
        // The lines stay where they are, so the focus goes to the one that is about to show this column.
        popup.element.querySelectorAll('button')[columns.indexOf(onto) * MOVES.length + i].focus();
        changes.move(column, onto);
      };
      return html`
        <button
          class="button quiet"
          aria-label=${text(label, { column: nameOf(column) })}
          aria-disabled=${!changes.canMove(column, onto)}
          @click=${move}
        >
          ${icon(path)}
        </button>
      `;
    });

  const renderLine = (column: Column) => {
    const isShown = !arrangement.isHidden(column);
    return html`
      <div class="choice">
        <label>
          <input
            type="checkbox"
            .checked=${isShown}
            ?disabled=${column.model.locked || (isShown && isLastShown)}
            @change=${() => changes.setHidden(column, isShown)}
          />
          <span>${nameOf(column)}</span>
        </label>
        ${canReorder ? renderMoves(column) : nothing}
      </div>
    `;
  };
  return html`<div class="choices">${columns.map(renderLine)}</div>`;
}
