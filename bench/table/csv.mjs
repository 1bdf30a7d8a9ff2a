// A CSV file on screen, against the time that the fastest parser takes over the same bytes alone.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { medians } from '../report.mjs';
import { CACHE, dataset } from './dataset.mjs';
import { prepare } from './measure.mjs';
import { makeRows } from './rows.mjs';

/** How many times the fastest parser's time ours may take, beyond that of loading rows that are at hand. */
const FACTOR = 1.5;

/** Writes the usual rows, none of whose values needs quotes, and gives what the page needs to check them. */
function csvFile(count) {
  const { expected } = dataset(count);
  const rows = makeRows(count);
  const file = `rows-${count}.csv`;
  const lines = rows.map((row) => Object.values(row).join());
  writeFileSync(resolve(CACHE, file), `${Object.keys(rows[0]).join()}\n${lines.join('\n')}\n`);
  return { file, count, ids: expected.language.load.ids, lastRow: JSON.stringify(rows.at(-1)) };
}

async function pageScript() {
  const { outputFiles } = await build({
    entryPoints: [resolve(import.meta.dirname, 'page/csv.mjs')],
    bundle: true,
    globalName: 'csv',
    footer: { js: 'Object.assign(bench, csv);' },
    write: false,
  });
  return outputFiles[0].text;
}

/** Every run has a fresh page, and they take turns, so that a slow spell of the machine does not fall on one. */
export async function csv(onPage, { rows, repeats }) {
  const [data, content] = [csvFile(rows), await pageScript()];
  const run = (action, argument) =>
    onPage(async ({ page, call }) => {
      await page.addScriptTag({ content });
      return call(action, argument);
    });
  async function loadAtHand(visit) {
    await prepare(visit, dataset(rows));
    return visit.call('load');
  }
  const parsers = (await run('parserNames')).map((name) => ({ name, runs: [] }));
  const [ours, loads] = [[], []];
  while (ours.length < repeats) {
    ours.push(await run('showFile', data));
    loads.push(await onPage(loadAtHand));
    for (const { name, runs } of parsers) runs.push(await run('parseAlone', { ...data, name }));
  }
  const alone = parsers.map(({ name, runs }) => ({ name, ...medians(runs) })).sort((a, b) => a.time - b.time);
  return { ours: medians(ours), load: medians(loads).time, alone };
}

/** `number` formats a figure. */
export function csvTarget({ ours, load, alone: [fastest] }, number) {
  const limit = FACTOR * fastest.time + load;
  return {
    title: 'A CSV file on screen',
    target: `at most ${number(limit)} ms: ${FACTOR}× ${number(fastest.time)} ms (${fastest.name}), and a load`,
    found: `${number(ours.time)} ms, longest freeze ${number(ours.freeze)} ms`,
    met: ours.time <= limit,
  };
}
