import type { MatchMode } from '../../model/types.js';
import type { filteringStrings } from './strings.js';

const EQUALS = 'M3 6h10M3 10h10';
const FRAME = 'M2.5 4.5h11v7h-11z';

/** Each mode's name and icon. */
export const MODE_LOOKS: Record<MatchMode, { name: keyof typeof filteringStrings; icon: string }> = {
  contains: { name: 'matchContains', icon: 'M2.5 4.5h11M4.5 8h7M6.5 11.5h3' },
  notContains: { name: 'matchNotContains', icon: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM4.2 11.8l7.6-7.6' },
  exact: { name: 'matchExact', icon: EQUALS },
  notExact: { name: 'matchNotExact', icon: `${EQUALS}M11 2.5l-6 11` },
  startsWith: { name: 'matchStartsWith', icon: 'M2.5 4v8M2.5 8h5M10.5 8h.01M13.5 8h.01' },
  endsWith: { name: 'matchEndsWith', icon: 'M13.5 4v8M13.5 8h-5M5.5 8h.01M2.5 8h.01' },
  blank: { name: 'matchBlank', icon: FRAME },
  notBlank: { name: 'matchNotBlank', icon: `${FRAME}M5.5 8h5` },
};
