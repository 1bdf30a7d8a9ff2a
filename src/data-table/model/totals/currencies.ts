// Keeps amounts of different currencies out of one another's totals.
import { fillIn } from '../rows/carried-codes.js';
import type { Store } from '../rows/store.js';
import type { Task } from '../tasks.js';
import type { Report } from '../types.js';
import type { Key } from '../values/keys.js';
import { splitNumber, type WrittenNumber } from '../values/written-number.js';
import type { RowSpan } from './total.js';

/** Which currency each row's amount is in. */
export interface Currencies {
  /** For each row: a place in `examples`, from 1; 0 for no currency. */
  codes: Uint32Array;
  /** The first amount in each currency. It only grows, so it serves one store after another. */
  examples: WrittenNumber[];
}

/** Undefined for a column that has no currency. After a change, only the rows that came are read. */
export function* currenciesOf(store: Store, key: Key): Task<Currencies | undefined> {
  if (!key.notation?.currency) return undefined;
  const fill = ({ codes, examples }: Currencies, positions?: readonly number[]) =>
    fillIn({ codes, examples }, store, positions, (position) => {
      const written = splitNumber(key.read(store.rowAt(position)));
      const known = () => examples.findIndex(({ currency }) => currency === written!.currency) + 1;
      codes[position] = written?.currency ? known() || examples.push(written) : 0;
    });
  return yield* store.carried(
    `currencies ${key.id}`,
    () => fill({ codes: new Uint32Array(store.size), examples: [] }),
    ({ codes, examples }, change) => fill({ codes: change.carry(codes), examples }, change.came),
  );
}

/** Whether some rows have amounts in more than one currency. */
export function isMixed(currencies: Currencies | undefined, { order, from, to }: RowSpan): boolean {
  if (!currencies || currencies.examples.length < 2) return false;
  let first = 0;
  for (let i = from; i < to; i++) {
    const code = currencies.codes[order ? order[i] : i];
    if (code && code !== (first ||= code)) return true;
  }
  return false;
}

export function reportMixed(owner: string, report: Report): void {
  report(`${owner} has amounts in several currencies, which have no one total. Convert them, or group by currency.`);
}
