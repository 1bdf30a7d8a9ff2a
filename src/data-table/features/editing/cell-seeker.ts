import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import { HeldLines } from '../../model/layout/held-lines.js';
import { MemoryView } from '../../model/rows/memory-view.js';
import { runNow } from '../../model/tasks.js';
import type { KnownRow } from '../../model/edits/actions.js';
import type { RowAccess } from './row-access.js';

export interface SeekerOptions {
  scrollToRow(index: number): void;
}

type Services = Needs<'host' | 'rows' | 'geometry' | 'focus'>;

interface Search {
  known: KnownRow;
  /** Undefined for the column that the focus was last in. */
  column?: string;
  /** Is given the cell, or undefined if it is not shown. */
  then?(spot: Spot | undefined): void;
  hasWaited?: boolean;
  hasTurnedPage?: boolean;
}

/** Takes the focus to a row's cell once the rows are up to date, turning to its page if need be. */
export class CellSeeker implements Feature {
  #options: SeekerOptions;
  #grid: Services;
  #access: RowAccess;
  #search?: Search;

  constructor(options: SeekerOptions, grid: Services, access: RowAccess) {
    this.#options = options;
    this.#grid = grid;
    this.#access = access;
  }

  goTo(known: KnownRow, column?: string, then?: Search['then']): void {
    this.#search = { known, column, then };
    this.#grid.host.requestUpdate();
  }

  settled(): void {
    const { rows, geometry, focus, host } = this.#grid;
    const search = this.#search;
    if (!search) return;
    const { from, to } = rows.snapshot;
    const { index, line } = this.#placeOf(search.known);
    // A feed may have had the last update show rows from before the search began.
    if (line < 0 && rows.supply.hasNews && !search.hasWaited) return void (search.hasWaited = true);
    if (line < 0 && index >= 0 && (index < from || index >= to) && !search.hasTurnedPage) {
      search.hasTurnedPage = true;
      return this.#options.scrollToRow(index);
    }
    this.#search = undefined;
    const placed = geometry.byName(search.column);
    const isShown = line >= 0 && (!!placed || !search.column);
    // After this update, which may be a part of a framework's own.
    const go = () => {
      const isThere = isShown && focus.moveTo(focus.bodyStart + line, placed?.index);
      search.then?.(isThere ? focus.spot : undefined);
    };
    host.track(Promise.resolve().then(go));
  }

  #placeOf(known: KnownRow): { index: number; line: number } {
    const { identity, snapshot } = this.#grid.rows;
    const { view, layout, pivot } = snapshot;
    const found = pivot ? undefined : this.#access.findShown(known, snapshot);
    if (!found) return { index: -1, line: -1 };
    const key = identity.keyOf(found.row);
    const index =
      view instanceof MemoryView ? view.indexOf(found.position) : (runNow(identity.find([key], view)).get(key) ?? -1);
    if (index >= 0) return { index, line: layout.lineOf(index) };
    return { index, line: layout instanceof HeldLines ? layout.lineOfHeld({ position: found.position, key }) : -1 };
  }
}
