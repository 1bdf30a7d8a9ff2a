// The line for a paste into sorted rows.
import { medians } from '../report.mjs';
import { dataset } from './dataset.mjs';
import { prepare } from './measure.mjs';
import { FIELDS, PASTE } from './page/method.mjs';

/** The median of some runs, each on a fresh page. */
export async function paste(onPage, { rows, repeats }) {
  async function run(visit) {
    await prepare(visit, dataset(rows));
    await visit.call('load');
    return visit.call('paste');
  }
  const runs = [];
  while (runs.length < repeats) runs.push(await onPage(run));
  return medians(runs);
}

export function pasteTarget({ rows, time, freeze, sort, updates }, number) {
  return {
    title: `Pasting ${rows.toLocaleString('en')} × ${FIELDS.length} cells into rows sorted by ${PASTE.sortedBy}`,
    target: 'one update, in less time than that sort',
    found: `${number(time)} ms against ${number(sort)} ms, updates ${updates}, longest freeze ${number(freeze)} ms`,
    met: updates === 1 && time < sort,
  };
}
