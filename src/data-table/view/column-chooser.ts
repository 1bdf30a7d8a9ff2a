import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../core/icon.js';
import type { Column } from '../model/columns/columns.js';
import type { Table } from './table.js';

/** A checkbox for each column and, where columns can be moved, buttons that do it with no dragging. */
export function renderColumnChooser(table: Table): TemplateResult {
  const { columnActions } = table;
  const columns = table.arrangement.ordered(table.snapshot.columns);
  const isLastShown = table.arrangement.visible(columns).length === 1;
  const mover = (column: Column, onto: Column | undefined, label: 'moveEarlier' | 'moveLater', path: string) => {
    const move = () => {
      if (!columnActions.canMove(column, onto)) return;
      // The lines stay where they are, so the focus goes to the one that is about to show this column.
      table.dom.popup.querySelectorAll('button')[columns.indexOf(onto) * 2 + +(label === 'moveLater')].focus();
      columnActions.move(column, onto);
    };
    return html`
      <button
        class="button quiet"
        aria-label=${table.text(label, { column: table.nameOf(column) })}
        aria-disabled=${!columnActions.canMove(column, onto)}
        @click=${move}
      >
        ${icon(path)}
      </button>
    `;
  };
  const line = (column: Column, i: number) => {
    const shown = !table.arrangement.isHidden(column);
    return html`
      <div class="choice">
        <label>
          <input
            type="checkbox"
            .checked=${shown}
            ?disabled=${shown && isLastShown}
            @change=${() => columnActions.setHidden(column, shown)}
          />
          <span>${table.nameOf(column)}</span>
        </label>
        ${table.host.reorderableColumns ? [mover(column, columns[i - 1], 'moveEarlier', 'm3 10 5-5 5 5'), mover(column, columns[i + 1], 'moveLater', 'm3 6 5 5 5-5')] : nothing}
      </div>
    `;
  };
  return html`<div class="choices">${columns.map(line)}</div>`;
}
