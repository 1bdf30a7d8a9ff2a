import { CELL_CONTROL } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import { Folds, NO_FOLDS } from '../../model/groups/folds.js';
import type { Request } from '../../model/pipeline/request.js';
import type { groupingStrings } from './strings.js';

export interface FoldingOptions {
  groupsCollapsed: boolean;
}

type Services = Needs<'host' | 'rows' | 'report' | 'text', typeof groupingStrings>;

/** Lets the user fold groups: those that columns make, and those of a `collapsible` conditional row. */
export class Folding implements Feature {
  #options: FoldingOptions;
  #grid: Services;
  #folds = NO_FOLDS;
  /** What `groupsCollapsed` was when the folds were last set. */
  #startsCollapsed = false;

  constructor(options: FoldingOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  #onKey = (spot: Spot): boolean => !!spot.cell.ariaExpanded && this.#toggleAt(spot);

  readonly keys = { Enter: this.#onKey, Space: this.#onKey };
  readonly on = {
    click: (spot: Spot) => (!isOnControl(spot) || isOn(spot, `.${CELL_CONTROL}`)) && this.#toggleAt(spot),
  };

  get folds(): Folds {
    if (this.#options.groupsCollapsed !== this.#startsCollapsed) this.reset();
    return this.#folds;
  }

  set folds(folds: Folds) {
    this.#folds = folds;
    this.#startsCollapsed = this.#options.groupsCollapsed;
    this.#grid.host.requestUpdate();
  }

  /** Puts every group as it starts out. */
  reset(): void {
    this.setAll(this.#options.groupsCollapsed);
  }

  setAll(isFolded: boolean): void {
    this.folds = new Folds(isFolded);
  }

  toggle(path: string): void {
    this.folds = this.folds.toggled(path);
  }

  request(request: Request): void {
    request.folds = this.folds;
  }

  /** Gives a cell of a rule's row the button that folds its group, if it has one to fold. */
  showToggle(cell: CellView, view: RowView): void {
    const { rows, text } = this.#grid;
    const isOpen = this.#canFold(view) ? !rows.snapshot.request.folds.has(() => view.key as string) : undefined;
    cell.showToggle(isOpen, text('toggleGroup'));
  }

  #canFold({ rule }: RowView): boolean {
    if (!rule?.model.collapsible || rule.level < 0) return false;
    if (rule.groupColumn || this.#grid.rows.snapshot.groups.openings) return true;
    this.#grid.report(
      'a lazy table cannot fold the groups of an <ace-row>. Remove collapsible, or use group-by on the table.',
    );
    return false;
  }

  #toggleAt({ view }: Spot): boolean {
    if (!view || !this.#canFold(view)) return false;
    this.toggle(view.key as string);
    return true;
  }
}
