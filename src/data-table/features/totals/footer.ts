import type { Band } from '../../grid/bands.js';
import type { HeaderNeeds } from '../../grid/columns/demands.js';
import type { Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';

/** The row under the body, with each column's `footerText`. */
export class Footer implements Feature {
  #grid: Needs<'rows'>;

  constructor(grid: Needs<'rows'>) {
    this.#grid = grid;
  }

  bands(): Band[] {
    if (!this.#grid.rows.visibleColumns.some(({ model }) => model.footerText)) return [];
    return [{ name: 'footer', place: 'foot', part: 'footer', renderCell: ({ column }) => column?.model.footerText }];
  }

  headerNeeds({ model }: Column): HeaderNeeds {
    return { texts: model.footerText ? [model.footerText] : [] };
  }
}
