import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import { prepareSieves } from '../../model/filter/sieve.js';
import { MANY_CELLS } from '../../model/filter/text-search.js';
import { runSliced } from '../../model/tasks.js';

/** Long enough for the rows to have been painted, and too short for anyone to have typed. */
const DELAY_MS = 200;

/** Does ahead of time what a page's first search of many rows would have to wait for. */
export class FilterWarmUp implements Feature {
  #grid: Needs<'rows'>;
  #hasBegun = false;

  constructor(grid: Needs<'rows'>) {
    this.#grid = grid;
  }

  settled(): void {
    const { store, columns } = this.#grid.rows.snapshot;
    if (this.#hasBegun || store.size * columns.length < MANY_CELLS) return;
    this.#hasBegun = true;
    setTimeout(() => void runSliced(prepareSieves()), DELAY_MS);
  }
}
