// How a fill goes on from the numbers or the dates that it starts with.
import { addDays } from '../../../model/values/calendar.js';

/** Gives the value at a place. The first of those that it was made from is at 0, and a fill upward goes below that. */
export type Series = (place: number) => number;

const DAY = 86_400_000;
const DIGITS = 15;

/** The one step between all neighbours, if there is one. */
function evenStep(numbers: readonly number[]): number | undefined {
  const step = numbers[1] - numbers[0];
  return numbers.every((number, i) => number === numbers[0] + i * step) ? step : undefined;
}

/** The straight line that fits the numbers best, as in Excel. One number goes up by one. */
export function numberSeries(numbers: readonly number[]): Series {
  const count = numbers.length;
  const step = count === 1 ? 1 : evenStep(numbers);
  if (step !== undefined && numbers.every(Number.isInteger)) return (place) => numbers[0] + place * step;
  const middle = (count - 1) / 2;
  const mean = numbers.reduce((sum, number) => sum + number, 0) / count;
  const spread = (count * (count * count - 1)) / 12;
  const slope = count === 1 ? 1 : numbers.reduce((sum, number, i) => sum + (i - middle) * (number - mean), 0) / spread;
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  return (place) => {
    const number = mean + (place - middle) * slope;
    // The noise of binary fractions grows with the numbers and with the distance, and must not be written.
    const doubt = Math.max(largest * Math.max(1, Math.abs(place)), Math.abs(number));
    const places = DIGITS - 1 - Math.ceil(Math.log10(doubt));
    return places >= 0 && places <= 100 ? Number(number.toFixed(places)) + 0 : Number(number.toPrecision(DIGITS));
  };
}

const lastDayOf = (year: number, month: number) => new Date(year, month + 1, 0).getDate();
const clockOf = (date: Date) => [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()].join();

/** For dates on one day of the month, or each on its month's last. */
function monthSeries(dates: readonly Date[]): Series | undefined {
  const [first] = dates;
  const step = evenStep(dates.map((date) => date.getFullYear() * 12 + date.getMonth()));
  const isAtEnd = dates.every((date) => date.getDate() === lastDayOf(date.getFullYear(), date.getMonth()));
  const isOnOneDay = dates.every((date) => date.getDate() === first.getDate());
  if (!step || !(isAtEnd || isOnOneDay)) return undefined;
  return (place) => {
    const month = first.getMonth() + place * step;
    const lastDay = lastDayOf(first.getFullYear(), month);
    return new Date(first).setMonth(month, isOnOneDay ? Math.min(first.getDate(), lastDay) : lastDay);
  };
}

/** Goes on by months, by days on the local clock, or by a time. One date goes up by a day. Uneven dates have no series. */
export function dateSeries(times: readonly number[]): Series | undefined {
  const [first] = times;
  if (times.length === 1) return (place) => addDays(first, place);
  const dates = times.map((time) => new Date(time));
  if (dates.every((date) => clockOf(date) === clockOf(dates[0]))) {
    const days = evenStep(times.map((time) => Math.round((time - first) / DAY)));
    return monthSeries(dates) ?? (days === undefined ? undefined : (place) => addDays(first, place * days));
  }
  const step = evenStep(times);
  return step === undefined ? undefined : (place) => first + place * step;
}
