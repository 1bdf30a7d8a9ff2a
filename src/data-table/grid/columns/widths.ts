/** What a column asks for: at least `least` pixels, and this share of the room (0 for a fixed width). */
export interface Demand {
  least: number;
  share: number;
}

export const NARROWEST = 48;

/** Shares out the room. Columns that would get less than their least get that, and the others share what is left. */
export function shareWidths(demands: readonly Demand[], room: number): number[] {
  let flexible = new Set(demands.filter(({ share }) => share > 0));
  for (;;) {
    const left = demands.reduce((rest, demand) => (flexible.has(demand) ? rest : rest - demand.least), room);
    const perShare = left / [...flexible].reduce((sum, { share }) => sum + share, 0);
    const fitting = new Set([...flexible].filter(({ least, share }) => share * perShare >= least));
    if (fitting.size === flexible.size) {
      return rounded(demands.map((demand) => (fitting.has(demand) ? demand.share * perShare : demand.least)));
    }
    flexible = fitting;
  }
}

/** Rounds the edges, not the widths, so that no pixel is lost. */
function rounded(widths: readonly number[]): number[] {
  let edge = 0;
  return widths.map((width) => {
    const start = Math.round(edge);
    edge += width;
    return Math.round(edge) - start;
  });
}
