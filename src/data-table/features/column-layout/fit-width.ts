import { HEADERS } from '../../grid/bands.js';
import { textWidth } from '../../grid/columns/demands.js';
import { boxInViewport, scaleOf } from '../../grid/boxes.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { inChunks, type Task } from '../../model/tasks.js';
import type { View } from '../../model/types.js';

/** Of more rows than this, so many are read, evenly spread. */
const MOST_READ = 10_000;
const MOST_MEASURED = 200;
/** A cell's padding, and a pinned one's border. */
const PADDING = 26;

export type FitServices = Needs<'rows' | 'geometry' | 'elements'>;

/** The longest texts of a column, among the rows that meet the filters. */
function* longestTexts({ key }: Column, view: View): Task<string[]> {
  const { loaded } = view;
  const total = loaded?.length ?? view.count;
  const count = Math.min(total, MOST_READ);
  const texts = new Set<string>();
  yield* inChunks(count, (from, to) => {
    for (let i = from; i < to; i++) {
      const index = Math.floor((i * total) / count);
      texts.add(key.text(loaded?.[index] ?? view.rowAt(index)!));
    }
  });
  return [...texts].sort((a, b) => b.length - a.length).slice(0, MOST_MEASURED);
}

/** The widths that some cells would take if nothing held them in. */
function naturalWidths(cells: readonly HTMLElement[]): number[] {
  const declared = cells.map(({ style }) => style.width);
  for (const { style } of cells) style.width = 'max-content';
  const widths = cells.map((cell) => boxInViewport(cell).width / scaleOf(cell));
  cells.forEach(({ style }, i) => (style.width = declared[i]));
  return widths;
}

/** The least width that shows all of a column, up to the table's own. Custom content counts where it is rendered. */
export function* fitWidth(column: Column, { rows, geometry, elements }: FitServices): Task<number | undefined> {
  const isPlain = column.hasText && !column.template && !column.model.renderer;
  const texts = isPlain ? yield* longestTexts(column, rows.snapshot.view) : [];
  const placed = geometry.byName(column.name);
  if (!placed) return undefined;
  const cells = elements.grid.querySelectorAll<HTMLElement>(
    `:is(.${HEADERS}, #foot .row, [part~=row]) > [aria-colindex='${placed.index + 1}']:not([aria-colspan])`,
  );
  // In a column of numbers every digit is as wide as a zero.
  const asShown = (text: string) => (column.key.type === 'number' ? text.replace(/\d/g, '0') : text);
  const widest = Math.max(
    geometry.headerWidth(column),
    ...naturalWidths([...cells]).map((width) => width + 1),
    ...texts.map((text) => textWidth(asShown(text), elements.body) + PADDING),
  );
  return Math.min(Math.ceil(widest), geometry.viewport);
}
