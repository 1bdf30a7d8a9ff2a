import { check } from '../check.js';

/** Column names, from an array or from text with commas between them. Throws a TypeError that names the property. */
export function readColumnNames(given: unknown, property: string): string[] {
  const isJson = typeof given === 'string' && given.trimStart().startsWith('[');
  const list = isJson ? JSON.parse(given) : given;
  const names = typeof list === 'string' ? list.split(',').flatMap((name) => name.trim() || []) : list;
  check(
    Array.isArray(names) && names.every((name) => typeof name === 'string'),
    `${property} is a list of column names`,
  );
  return [...new Set(names)];
}
