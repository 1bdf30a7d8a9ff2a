import type { AceElement } from './element.js';

/** Gives `value` if it is one of an attribute's choices. If not, reports that once and gives the first choice. */
export function oneOf<T extends string>(host: AceElement, attribute: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  if (value) host.failOnce(attribute + value, `${attribute} "${value}" is unknown. Use one of ${choices.join(', ')}.`);
  return choices[0];
}
