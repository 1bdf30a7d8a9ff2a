import type { Surroundings } from '../columns/columns.js';
import { compareTied } from '../values/exact.js';
import { groupText, plainText, type Key } from '../values/keys.js';
import { isBlank } from '../values/values.js';
import { groupNameComparer, textComparer } from './collation.js';
import { ownComparer, type SortStep, type ValueComparer } from './sort.js';

export type RowComparer = (a: object, b: object) => number;

/** Where at least one of two values belongs at the end, in either direction. */
const lastAfterOthers = (aIsLast: boolean, bIsLast: boolean) => Number(aIsLast) - Number(bIsLast);

/** Unlike subtraction, this finds two infinities equal. */
const compareNumbers = (a: number, b: number) => Number(a > b) - Number(a < b);

function byNumber({ read, toNumber, notation }: Key, direction: number): RowComparer {
  return (a, b) => {
    const first = toNumber(read(a));
    const second = toNumber(read(b));
    if (isNaN(first) || isNaN(second)) return lastAfterOthers(isNaN(first), isNaN(second));
    return (compareNumbers(first, second) || compareTied(read(a), read(b), first, notation)) * direction;
  };
}

function byText({ read }: Key, direction: number, lang: string): RowComparer {
  const collate = textComparer(lang);
  return (a, b) => {
    const first = plainText(read(a));
    const second = plainText(read(b));
    if (first === second) return 0;
    if (!first || !second) return lastAfterOthers(!first, !second);
    return collate(first, second) * direction;
  };
}

function byGroup(key: Key, direction: number, lang: string): RowComparer {
  const compareNames = groupNameComparer(lang);
  // In a typed column the names are those of misfits, which trail the values and do not turn round with them.
  const nameDirection = key.type === 'text' ? direction : 1;
  const byValue = byNumber(key, direction);
  const fits = (row: object) => key.type !== 'text' && !isNaN(key.toNumber(key.read(row)));
  return (a, b) => {
    if (fits(a) || fits(b)) return byValue(a, b);
    const first = groupText(key.read(a));
    const second = groupText(key.read(b));
    if (first === second) return 0;
    if (!first || !second) return lastAfterOthers(!first, !second);
    return compareNames(first, second) * nameDirection;
  };
}

function byOwnOrder({ read, source }: Key, direction: number, compare: ValueComparer): RowComparer {
  return (a, b) => {
    const first = read(a);
    const second = read(b);
    if (source && (isBlank(first) || isBlank(second))) return lastAfterOthers(isBlank(first), isBlank(second));
    return compare(first, second, a, b) * direction;
  };
}

/** Orders two rows exactly as `sortRows` does, from those rows alone. A tie is 0. */
export function rowComparer(
  steps: readonly SortStep[],
  { lang, report }: Pick<Surroundings, 'lang' | 'report'>,
): RowComparer {
  const comparers = steps.map((step) => {
    const { key } = step;
    const direction = step.descending ? -1 : 1;
    if (step.grouped) return byGroup(key, direction, lang);
    const own = ownComparer(step, report);
    if (own) return byOwnOrder(key, direction, own);
    return key.type === 'text' ? byText(key, direction, lang) : byNumber(key, direction);
  });
  return (a, b) => {
    for (const compare of comparers) {
      const order = compare(a, b);
      if (order) return order;
    }
    return 0;
  };
}
