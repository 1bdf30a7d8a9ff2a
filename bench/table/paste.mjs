// The line for a paste into sorted rows.
import { FIELDS, PASTE } from './page/method.mjs';

export function pasteTarget({ rows, time, freeze, sort, updates }, number) {
  return {
    title: `Pasting ${rows.toLocaleString('en')} × ${FIELDS.length} cells into rows sorted by ${PASTE.sortedBy}`,
    target: 'one update, in less time than that sort',
    found: `${number(time)} ms against ${number(sort)} ms, updates ${updates}, longest freeze ${number(freeze)} ms`,
    met: updates === 1 && time < sort,
  };
}
