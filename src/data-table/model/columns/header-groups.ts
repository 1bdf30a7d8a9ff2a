import type { Report } from '../types.js';
import type { Column } from './columns.js';

/** The groups that a column is in, outermost first. An attribute gives several as a JSON array. */
export function groupsOf({ model: { headerGroup }, owner }: Column, report: Report): string[] {
  let given: unknown = headerGroup;
  if (typeof given === 'string' && /^\s*\[\s*["']/.test(given)) {
    try {
      given = JSON.parse(given);
    } catch (cause) {
      report(`the header-group of ${owner} is not JSON. Write levels as ["Outer", "Inner"].`, cause);
    }
  }
  return [given ?? []].flat().flatMap((label) => String(label ?? '').trim() || []);
}
