import type { Column } from './columns/columns.js';
import type { Store } from './rows/store.js';

/** What a column asks for: at least `least` pixels, and this share of the room (0 for a fixed width). */
export interface Demand {
  least: number;
  share: number;
}

export const NARROWEST = 48;
const CHARACTER = 7.6;
const PADDING = 26;

/** Shares out the room. Columns that would get less than their least get that, and the others share what is left. */
export function shareWidths(demands: readonly Demand[], room: number): number[] {
  let flexible = demands.filter(({ share }) => share > 0);
  for (;;) {
    const left = demands.reduce((rest, demand) => (flexible.includes(demand) ? rest : rest - demand.least), room);
    const perShare = left / flexible.reduce((sum, { share }) => sum + share, 0);
    const fitting = flexible.filter(({ least, share }) => share * perShare >= least);
    if (fitting.length === flexible.length) {
      // Edges are rounded, not widths, so that no pixel is lost.
      let edge = 0;
      return demands.map(
        (demand) =>
          -Math.round(edge) + Math.round((edge += fitting.includes(demand) ? demand.share * perShare : demand.least)),
      );
    }
    flexible = fitting;
  }
}

/** A width that suits a column's header, its filter control and most of its values, judged by their lengths. */
export function naturalWidth(
  { header, key, sortable, filterType, filterKeys, hasText }: Column,
  { rows }: Store,
): number {
  const widthOf = (text: string) => (text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0)) * CHARACTER + PADDING;
  const count = Math.min(rows.length, 40);
  const widths = Array.from({ length: count }, (_, i) =>
    widthOf(key.text(rows[Math.floor((i * rows.length) / count)])),
  );
  const usual = hasText ? (widths.sort((a, b) => a - b)[Math.floor(count * 0.95)] ?? 120) : 120;
  const control = filterType === 'range' ? (filterKeys[0].type === 'date' ? 270 : 150) : filterType ? 110 : 72;
  return Math.ceil(Math.max(Math.min(usual + 8, 320), widthOf(header) + (sortable ? 20 : 0), control));
}
