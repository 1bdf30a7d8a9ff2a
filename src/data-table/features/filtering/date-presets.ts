import type { Filter } from '../../model/types.js';
import { addDays, daysOfMonths, isoDay } from '../../model/values/calendar.js';
import type { filteringStrings } from './strings.js';

/** A range of days with a name. Both ends are included. */
export interface DatePreset {
  name: keyof typeof filteringStrings;
  min: string;
  max: string;
}

/** The presets as of some time, on the local calendar. "The last 7 days" are today and the six before it. */
export function datePresets(now = new Date()): DatePreset[] {
  const daysAgo = (days: number) => isoDay(addDays(now.getTime(), -days));
  const year = now.getFullYear();
  const month = now.getMonth();
  return [
    { name: 'today', min: daysAgo(0), max: daysAgo(0) },
    { name: 'yesterday', min: daysAgo(1), max: daysAgo(1) },
    { name: 'last7Days', min: daysAgo(6), max: daysAgo(0) },
    { name: 'last30Days', min: daysAgo(29), max: daysAgo(0) },
    { name: 'thisMonth', ...daysOfMonths(year, month, 1) },
    { name: 'lastMonth', ...daysOfMonths(year, month - 1, 1) },
    { name: 'thisYear', ...daysOfMonths(year, 0, 12) },
    { name: 'lastYear', ...daysOfMonths(year - 1, 0, 12) },
  ];
}

/** The preset that a filter's range is today, if any. */
export function presetOf({ min, max, minExclusive, maxExclusive }: Filter): DatePreset | undefined {
  if (minExclusive || maxExclusive || !min || !max) return undefined;
  return datePresets().find((preset) => preset.min === min && preset.max === max);
}
