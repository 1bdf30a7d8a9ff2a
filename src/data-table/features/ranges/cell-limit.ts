/** The most cells that one paste, fill or clearing may have. */
export const MOST_CELLS = 1_000_000;

export class TooManyCells extends RangeError {
  constructor() {
    super(`there are more than ${MOST_CELLS} cells`);
  }
}

export function checkCellCount(count: number): void {
  if (count > MOST_CELLS) throw new TooManyCells();
}
