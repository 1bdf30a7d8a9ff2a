import { GRIDS } from './grids.mjs';
import { MEASURES, number } from './targets.mjs';

const PANEL_WIDTH = 420;
const LABEL_WIDTH = 96;
const LONGEST_BAR = 230;
const LINE = 20;
const MARGIN = 20;

// It paints its own background, because an image cannot tell the colour of the page that it is on.
const STYLE = `
  svg { --card: #fff; --text: #1b2130; --ours: #2457d6; --peer: #a3abba; font: 12px system-ui, sans-serif }
  @media (prefers-color-scheme: dark) { svg { --card: #171a21; --text: #e6e9ef; --ours: #8fb1ff; --peer: #5a6375 } }
  text { fill: var(--text) }
  rect { fill: var(--peer) }
  .card { fill: var(--card); stroke: #8886 }
  .ours rect { fill: var(--ours) }
  .ours, .title { font-weight: 600 }
  .title { font-size: 14px }`;

const measuredIn = (grids, key) =>
  Object.entries(grids).filter(([grid, figures]) => grid !== 'before' && key in figures);

function panel({ key, title, unit }, grids) {
  const measured = measuredIn(grids, key);
  const most = Math.max(...measured.map(([, figures]) => figures[key]));
  const bars = measured.map(([grid, figures], i) => {
    const width = Math.max(1, Math.round((figures[key] / most) * LONGEST_BAR));
    return `<g class="${grid}" transform="translate(0 ${(i + 1) * LINE + 2})"><text>${GRIDS[grid].title}</text>
      <rect x="${LABEL_WIDTH}" y="-11" width="${width}" height="14" rx="2"/>
      <text x="${LABEL_WIDTH + width + 6}">${number(figures[key])} ${unit}</text></g>`;
  });
  return `<text class="title">${title}</text>${bars.join('\n')}`;
}

/** An SVG with a bar chart for each measure that has a target, at one size. */
export function chart({ rows, grids }) {
  const measures = MEASURES.filter(({ key, factor }) => factor && measuredIn(grids, key).length);
  const panelHeight = (Object.keys(grids).filter((grid) => grid !== 'before').length + 2) * LINE;
  const [width, height] = [2 * (PANEL_WIDTH + MARGIN), 50 + Math.ceil(measures.length / 2) * panelHeight];
  const heading = `${rows.toLocaleString('en')} rows. Shorter is better; each chart has its own linear scale.`;
  const panels = measures.map((measure, i) => {
    const [x, y] = [MARGIN + (i % 2) * PANEL_WIDTH, 62 + (i >> 1) * panelHeight];
    return `<g transform="translate(${x} ${y})">${panel(measure, grids)}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${heading}</title><style>${STYLE}</style>
<rect class="card" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="10"/>
<text x="${MARGIN}" y="30">${heading}</text>
${panels.join('\n')}
</svg>
`;
}
