import type { Report } from './errors.js';

/** Gives `value` if it is one of the choices. If not, reports that and gives the first choice, which may be none. */
export function oneOf<T extends string | undefined>(
  report: Report,
  what: string,
  value: string | undefined,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  if (value) report(`${what} "${value}" is unknown. Use one of ${choices.filter(Boolean).join(', ')}.`);
  return choices[0];
}
