import type { DateOrder } from '../types.js';

const DAY_AND_MONTH = /^\s*(\d\d?)[-/.](\d\d?)[-/.]\d\d/;
/** One slip of the keys must not turn a whole column round. */
const LEAST_VOTES = 2;

const isMonth = (number: number) => number >= 1 && number <= 12;
const isOnlyDay = (number: number) => number > 12 && number <= 31;

/** Looks at a column's dates one by one, to find whether their day or their month comes first. */
export class DateSurvey {
  /** For each order, how many values can be read only in it. */
  #votes = { dmy: 0, mdy: 0 };
  #hasAmbiguous = false;

  /** Undefined where the values do not show one, or show both. */
  get order(): DateOrder | undefined {
    const { dmy, mdy } = this.#votes;
    if (dmy >= LEAST_VOTES && !mdy) return 'dmy';
    return mdy >= LEAST_VOTES && !dmy ? 'mdy' : undefined;
  }

  /** Whether a value such as `03/04/2024` waits for others to tell what it is. */
  get isInDoubt(): boolean {
    return this.#hasAmbiguous && this.#votes.dmy + this.#votes.mdy < LEAST_VOTES;
  }

  add(value: unknown): void {
    const parts = typeof value === 'string' && DAY_AND_MONTH.exec(value);
    if (!parts) return;
    const first = Number(parts[1]);
    const second = Number(parts[2]);
    if (isOnlyDay(first) && isMonth(second)) this.#votes.dmy++;
    else if (isMonth(first) && isOnlyDay(second)) this.#votes.mdy++;
    else this.#hasAmbiguous = true;
  }
}
