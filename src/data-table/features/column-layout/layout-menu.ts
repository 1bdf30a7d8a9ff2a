import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { runSliced } from '../../model/tasks.js';
import type { MenuItem, MenuSection, MenuSource } from '../column-menu/menu-item.js';
import type { ColumnChanges } from './column-changes.js';
import { fitWidth, type FitServices } from './fit-width.js';
import type { columnLayoutStrings } from './strings.js';

const ICONS = {
  pinLeft: 'M2.5 3v10M13.5 8h-8M8.5 5l-3 3 3 3',
  pinRight: 'M13.5 3v10M2.5 8h8M7.5 5l3 3-3 3',
  fit: 'M2 3v10M14 3v10M4.5 8h7M6.3 6.2 4.5 8l1.8 1.8M9.7 6.2 11.5 8 9.7 9.8',
  hide: 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM3 13.5l10-11',
  reset: 'M3 8.5a5 5 0 1 0 1.5-4L2.5 6.5M2.5 3v3.5H6',
};
const PIN_LABELS = { start: 'pinStart', end: 'pinEnd' } as const;

type Services = FitServices & Needs<'host' | 'focus' | 'notices' | 'text' | 'connection', typeof columnLayoutStrings>;

/** What a column's menu offers of its place and size: pin, fit, hide and reset. */
export class LayoutMenu implements MenuSource {
  #grid: Services;
  #changes: ColumnChanges;

  constructor(grid: Services, changes: ColumnChanges) {
    this.#grid = grid;
    this.#changes = changes;
  }

  menuSection(column: Column): MenuSection {
    const { rows, text } = this.#grid;
    const changes = this.#changes;
    const isFree = !column.model.locked && rows.visibleColumns.length > 1;
    const items: MenuItem[] = [];
    if (isFree) items.push(this.#pinItem(column, 'start'), this.#pinItem(column, 'end'));
    items.push({ label: text('fitColumn'), icon: ICONS.fit, choose: () => this.#fit(column) });
    if (isFree) items.push({ label: text('hideColumn'), icon: ICONS.hide, choose: () => changes.hide(column) });
    if (changes.canReset) items.push({ label: text('resetColumns'), icon: ICONS.reset, choose: () => this.#reset() });
    return { items };
  }

  #pinItem(column: Column, side: 'start' | 'end'): MenuItem {
    const { rows, geometry, focus, text } = this.#grid;
    const checked = rows.arrangement.pinOf(column) === side;
    return {
      label: text(PIN_LABELS[side]),
      icon: (side === 'start') === geometry.rtl ? ICONS.pinRight : ICONS.pinLeft,
      checked,
      choose: () => {
        this.#changes.pin(column, checked ? undefined : side);
        focus.revealSoon();
      },
    };
  }

  #reset(): void {
    this.#changes.reset();
    this.#grid.focus.revealSoon();
  }

  #fit(column: Column): void {
    const { host, notices, connection } = this.#grid;
    host.track(
      runSliced(fitWidth(column, this.#grid), connection()).then(
        (width) => void (width && this.#changes.resize(column, width)),
        (cause) => notices.actionFailed(`fitting ${column.owner}`, cause),
      ),
    );
  }
}
