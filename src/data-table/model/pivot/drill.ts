import type { Criterion } from '../filter/filter.js';
import type { Store } from '../rows/store.js';
import { ready, signature } from '../tasks.js';
import { groupIdOf, type Key } from '../values/keys.js';

/** One figure of a cross table, by what `groupIdOf` gives for its rows. A shorter list leaves the inner levels open. */
export interface Crossing {
  group: readonly (string | number)[];
  value: readonly (string | number)[];
}

/** Keeps the rows behind a figure. */
export function crossingCriterion(
  { group, value }: Crossing,
  groupKeys: readonly Key[],
  pivotKeys: readonly Key[],
  store: Store,
): Criterion {
  const pairs = (keys: readonly Key[], ids: Crossing['group']) =>
    keys.slice(0, ids.length).map((key, i) => ({ key, id: ids[i] }));
  const wanted = [...pairs(groupKeys, group), ...pairs(pivotKeys, value)];
  return {
    id: signature(wanted.map(({ key, id }) => [key.id, id])),
    needle: '',
    mode: 'exact',
    prepare: () => ready((position) => wanted.every(({ key, id }) => groupIdOf(key, store.rowAt(position)) === id)),
  };
}
