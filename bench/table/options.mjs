import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FEWEST_ROWS } from './dataset.mjs';
import { EXTRAS } from './extras.mjs';
import { GRIDS } from './grids.mjs';
import { LINES } from './page/lines.mjs';

const USUAL_GRIDS = Object.keys(GRIDS).filter((grid) => grid !== 'before');
const CORE_LINES = [...LINES.map(({ key }) => key), 'scroll'];
const ALL_LINES = [...CORE_LINES, ...Object.keys(EXTRAS)];
/** Unless the repeats are given, a peer gets no further run that would take it past this at one size. */
const SECONDS_FOR_A_PEER = 80;

const USAGE = `Usage: npm run bench -- [options]
  --only LIST     some of ${USUAL_GRIDS.join(',')}
  --rows LIST     sizes, from ${FEWEST_ROWS} to 2000000 (default: 100000,1000000)
  --lines LIST    some of ${CORE_LINES.join(',')}
                  and, for ours alone, ${Object.keys(EXTRAS).join(',')}
  --core          only the first of those two lists
  --repeats N     runs to take the median of (default: 3, and fewer for a slow peer)
  --before DIR    also measure the build of ours in this folder, and report what has become slower
  --soak MINUTES  keep the feed going this long, to see whether memory grows
  --quick         one short run at small sizes, to see that it works
  --write         put the results and the chart into docs/`;

function whole(name, text, least, most) {
  const value = Number(text.replaceAll('_', ''));
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(`--${name} has "${text}". Give a whole number from ${least} to ${most}.`);
}

/** Those of `all` that a list names, in their own order. */
function chosen(name, list, all) {
  const names = list.split(',');
  const unknown = names.find((one) => !all.includes(one));
  if (unknown !== undefined) throw new Error(`--${name} has "${unknown}", which is not one of its choices.`);
  return all.filter((one) => names.includes(one));
}

function parse() {
  const ofType = (type, names) => names.map((name) => [name, { type }]);
  const options = Object.fromEntries([
    ...ofType('string', ['only', 'rows', 'lines', 'repeats', 'before', 'soak']),
    ...ofType('boolean', ['core', 'quick', 'write']),
  ]);
  const { only, rows, lines, repeats, before, soak, core, quick, write } = parseArgs({ options }).values;
  const grids = [...(only ? chosen('only', only, USUAL_GRIDS) : USUAL_GRIDS), ...(before ? ['before'] : [])];
  const usualSizes = quick ? [FEWEST_ROWS, 10 * FEWEST_ROWS] : [100_000, 1_000_000];
  const sizes = rows?.split(',').map((size) => whole('rows', size, FEWEST_ROWS, 2_000_000)) ?? usualSizes;
  const usualLines = core ? CORE_LINES : ALL_LINES;
  return {
    grids: Object.keys(GRIDS).filter((grid) => grids.includes(grid)),
    builds: { ours: resolve(import.meta.dirname, '../../dist'), ...(before && { before: resolve(before) }) },
    sizes: sizes.toSorted((a, b) => a - b),
    lines: lines ? chosen('lines', lines, ALL_LINES) : usualLines,
    repeats: whole('repeats', repeats ?? (quick ? '1' : '3'), 1, 99),
    secondsForAPeer: repeats ? Infinity : SECONDS_FOR_A_PEER,
    frames: quick ? 20 : 60,
    leakTables: quick ? 10 : 100,
    feedSeconds: quick ? 1 : 5,
    soakMinutes: soak && whole('soak', soak, 1, 600),
    write,
  };
}

/** The command line's options. Bad ones end the process, with the usage. */
export function readOptions() {
  try {
    return parse();
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}
