import type { MatchMode, TextMatchMode } from '../types.js';

/** A mode that compares cells with a value. */
export type ValueMode = Exclude<MatchMode, 'blank' | 'notBlank'>;

export const VALUE_MODES: readonly ValueMode[] = [
  'contains',
  'notContains',
  'exact',
  'notExact',
  'startsWith',
  'endsWith',
];
export const MATCH_MODES: readonly MatchMode[] = [...VALUE_MODES, 'blank', 'notBlank'];

export function needsNoValue(mode: MatchMode | undefined): mode is 'blank' | 'notBlank' {
  return mode === 'blank' || mode === 'notBlank';
}

/** What a mode looks for in a text, and whether a row stays for lacking it. */
export function textModeOf(mode: ValueMode): { textMode: TextMatchMode; isNegated: boolean } {
  if (mode === 'notContains') return { textMode: 'contains', isNegated: true };
  if (mode === 'notExact') return { textMode: 'exact', isNegated: true };
  return { textMode: mode, isNegated: false };
}
