// What the benchmarks share in reporting: medians, Markdown tables, and their blocks in docs/performance.md.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';

export const PERFORMANCE_PAGE = resolve(import.meta.dirname, '../docs/performance.md');

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each figure in some records of figures, over the records that have it. */
export function medians(records) {
  if (typeof records[0] === 'number') return median(records);
  const keys = new Set(records.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, medians(records.flatMap((record) => record[key] ?? []))]));
}

/** The machine, as a phrase. */
export function hardware() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()}, Node ${process.versions.node}`;
}

/** Rows of cells, the heading first, as a Markdown table that also lines up in a terminal. */
export function markdownTable([heading, ...rows]) {
  const widths = heading.map((_, i) => Math.max(3, ...[heading, ...rows].map((row) => String(row[i]).length)));
  const line = (row) => `| ${row.map((cell, i) => String(cell).padEnd(widths[i])).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** Replaces what lies between `<!-- name -->` and `<!-- /name -->` in a page. A page without them gets them at its end. */
export async function writeBlock(name, markdown, file = PERFORMANCE_PAGE) {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  let page = existsSync(file) ? readFileSync(file, 'utf8') : '# Performance\n';
  if (!page.includes(open) && !page.includes(close)) page += `\n${open}\n${close}\n`;
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${file} needs ${open} and then ${close}. Restore the pair.`);
  page = `${page.slice(0, start)}${open}\n\n${markdown.trim()}\n\n${page.slice(end)}`;
  writeFileSync(file, await format(page, { ...(await resolveConfig(file)), parser: 'markdown' }));
}
