import { localIso } from './dates.js';

/** The same time on the local clock, some days later. */
export function addDays(time: number, days: number): number {
  const date = new Date(time);
  return date.setDate(date.getDate() + days);
}

/** The local day that holds a time, as `2024-03-10`. */
export function isoDay(time: number | Date): string {
  return localIso(Number(time)).slice(0, 10);
}

/** The first and the last day of a run of months. January is 0, and other years' months are below 0 or above 11. */
export function daysOfMonths(year: number, month: number, count: number): { min: string; max: string } {
  return { min: isoDay(new Date(year, month, 1)), max: isoDay(new Date(year, month + count, 0)) };
}
