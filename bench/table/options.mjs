import { parseArgs } from 'node:util';
import { LEAK_TABLES } from './measure.mjs';
import { GRIDS } from './stage.mjs';

// Fewer would not fill the window after filtering, or last through the scrolling.
export const FEWEST_ROWS = 5000;

const USAGE = `Usage: npm run bench -- [options]
  --only LIST    some of ${Object.keys(GRIDS).join(',')}
  --rows N       this one size, from ${FEWEST_ROWS} to 2000000 (default: 100000 and 1000000)
  --repeats N    runs to take the median of (default: 5)
  --core         only what is compared with the peers: no grouping, tooltip, wide table, leak check or panes
  --quick        one short run at small sizes, to see that it works
  --write        put the results and the chart into docs/`;

function whole(name, text, least, most) {
  const value = Number(text.replace(/[,_]/g, ''));
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(`--${name} is "${text}". Give a whole number from ${least} to ${most}.`);
}

function parse() {
  const [string, boolean] = [{ type: 'string' }, { type: 'boolean' }];
  const options = { only: string, rows: string, repeats: string, core: boolean, quick: boolean, write: boolean };
  const { only, rows, repeats, core, quick, write } = parseArgs({ options }).values;
  const chosen = only?.split(',') ?? Object.keys(GRIDS);
  const unknown = chosen.find((grid) => !Object.hasOwn(GRIDS, grid));
  if (unknown !== undefined) throw new Error(`There is no grid called "${unknown}".`);
  const usualSizes = quick ? [FEWEST_ROWS, 10 * FEWEST_ROWS] : [100_000, 1_000_000];
  return {
    grids: Object.keys(GRIDS).filter((grid) => chosen.includes(grid)),
    sizes: rows ? [whole('rows', rows, FEWEST_ROWS, 2_000_000)] : usualSizes,
    repeats: whole('repeats', repeats ?? (quick ? '1' : '5'), 1, 99),
    frames: quick ? 20 : 90,
    leakTables: quick ? 10 : LEAK_TABLES,
    extras: !core && chosen.includes('ours'),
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
