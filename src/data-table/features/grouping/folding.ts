import { CELL_CONTROL } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import { NO_FOLDS } from '../../model/groups/folds.js';
import type { Request } from '../../model/pipeline/request.js';
import type { groupingStrings } from './strings.js';

type Services = Needs<'host' | 'rows' | 'report' | 'text', typeof groupingStrings>;

/** Lets the user fold groups. */
export class Folding implements Feature {
  #grid: Services;
  #folds = NO_FOLDS;

  constructor(grid: Services) {
    this.#grid = grid;
  }

  #onKey = (spot: Spot): boolean => !!spot.cell.ariaExpanded && this.#toggle(spot);

  readonly keys = { Enter: this.#onKey, Space: this.#onKey };
  readonly on = { click: (spot: Spot) => (!isOnControl(spot) || isOn(spot, `.${CELL_CONTROL}`)) && this.#toggle(spot) };

  request(request: Request): void {
    request.folds = this.#folds;
  }

  /** Gives a cell of a rule's row the button that folds its group, if it has one to fold. */
  showToggle(cell: CellView, view: RowView): void {
    const isOpen = this.#canFold(view) ? !this.#folds.has(() => view.key as string) : undefined;
    cell.showToggle(isOpen, this.#grid.text('toggleGroup'));
  }

  #canFold({ rule }: RowView): boolean {
    if (!rule?.model.collapsible || rule.level < 0) return false;
    if (this.#grid.rows.snapshot.groups.openings) return true;
    this.#grid.report('a lazy table cannot fold its groups. Remove collapsible.');
    return false;
  }

  #toggle({ view }: Spot): boolean {
    if (!view || !this.#canFold(view)) return false;
    this.#folds = this.#folds.toggled(view.key as string);
    this.#grid.host.requestUpdate();
    return true;
  }
}
