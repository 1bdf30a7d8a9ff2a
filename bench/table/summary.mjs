// The results as Markdown, for the terminal and for docs/performance.md.
import { markdownTable } from '../report.mjs';
import { COLUMN_WIDTH, ROW_HEIGHT, SCROLL_STEP, VIEWPORT } from './page/method.mjs';
import { GRIDS } from './stage.mjs';
import { bestPeer, MEASURES, number, targetsOf } from './targets.mjs';

const rowsOf = ({ rows }) => `${rows.toLocaleString('en')} rows`;

function comparison(size) {
  const { ours } = size.grids;
  const own = (times) => (times.shown ? [times.complete, times.freeze].map((ms) => `${number(ms)} ms`) : ['', '']);
  return markdownTable([
    [
      rowsOf(size),
      ...Object.keys(size.grids).map((grid) => GRIDS[grid].title),
      ...(ours ? ['Ours to `updateComplete`', 'Our freeze'] : []),
    ],
    ...MEASURES.map(({ key, title, unit, read }) => [
      title,
      ...Object.values(size.grids).map((figures) => `${number(read(figures))} ${unit}`),
      ...(ours ? own(ours[key]) : []),
    ]),
  ]);
}

function peerWins(sizes) {
  const compared = sizes.filter(({ grids }) => grids.ours && Object.keys(grids).length > 1);
  if (!compared.length) return '';
  const wins = compared.flatMap((size) =>
    MEASURES.flatMap((measure) => {
      const { key, title, unit, read } = measure;
      const { grid, value } = bestPeer(size.grids, measure);
      const [ours, { complete }] = [read(size.grids.ours), size.grids.ours[key]];
      const line = `- ${title}, ${rowsOf(size)}: ${GRIDS[grid].title}, ${number(value)} ${unit} against our`;
      if (value < ours) return `${line} ${number(ours)} ${unit}.`;
      return value < complete
        ? `${line} ${number(complete)} ms to \`updateComplete\`, though our rows show first.`
        : [];
    }),
  );
  return wins.length ? `Where a peer wins:\n\n${wins.join('\n')}` : 'No peer won a measure in this run.';
}

/** The figures, the targets and the failures. */
export function figures(results) {
  const targets = Array.from(targetsOf(results), ({ title, target, found, met }) => [
    title,
    target,
    found,
    met ? 'met' : '**missed**',
  ]);
  return [
    ...results.sizes
      .filter(({ grids }) => Object.keys(grids).length)
      .reverse()
      .map(comparison),
    targets.length &&
      markdownTable([[`Ours at ${rowsOf(results.sizes.at(-1))}`, 'Target', 'Measured', 'Result'], ...targets]),
    peerWins(results.sizes),
    results.failures.length && `Not measured:\n\n${results.failures.map((failure) => `- ${failure}`).join('\n')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The figures with their chart and method. */
export function documentation(results) {
  const { hardware, browser, versions, repeats, date, command } = results;
  const grids = Object.entries(versions).map(([grid, version]) => `${GRIDS[grid].title} ${version}`);
  return `![Bar charts of the figures in the table below](performance.svg)

${figures(results)}

Measured on ${date} with \`${command}\`: ${hardware}, headless Chromium ${browser}. ${grids.join(', ')}.

- Each figure is the median of ${repeats} runs, each on a fresh page. All grids get the same seeded rows, parsed from JSON:
  ten ${COLUMN_WIDTH} px columns and ${ROW_HEIGHT} px rows in a ${VIEWPORT.width} × ${VIEWPORT.height} window, with row animation off.
- An action is the first on its column. It is timed from the API call until the expected rows, worked out beforehand,
  are in the DOM and that frame is painted. A freeze is the longest wait of an urgent task that is posted every 4 ms.
- With over 100,000 rows, ours shows the exact first rows of a sort or filter and finishes the rest behind them, where
  the peers finish first. The targets are held against the rows shown; \`updateComplete\` is when ours has finished.
- Scrolling moves the rows ${SCROLL_STEP} px a frame, and is checked to draw them. Memory is the JavaScript heap and array
  buffers after those actions and a garbage collection, less the rows themselves.
- The peers keep their default comparisons, which do less than ours. AG Grid, Vaadin Grid and RevoGrid sort by character
  code, so Á comes after Z, and no peer's filter ignores accents. Vaadin's 200 ms wait for more typing is skipped.`;
}
