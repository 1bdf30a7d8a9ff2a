// How fast a workbook is written beside ExcelJS, and how long either export holds up the page.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { medians } from '../report.mjs';
import { dataset } from './dataset.mjs';
import { prepare } from './measure.mjs';

const COMPARED_ROWS = 200_000;
const EXCELJS = resolve(import.meta.dirname, '../node_modules/exceljs/dist/exceljs.bare.min.js');

async function ours(visit, rows, method) {
  await prepare(visit, dataset(rows));
  await visit.call('load');
  return visit.call('exportWith', method);
}

async function excelJs(visit, rows) {
  await prepare(visit, dataset(rows));
  await visit.page.addScriptTag({ path: EXCELJS });
  return visit.call('exportWithExcelJs');
}

/** Each side on a fresh page, in turn, so that drift falls on both alike. Ours includes loading its writer. */
async function xlsx(onPage, { rows: largest, repeats }) {
  const install = resolve(import.meta.dirname, '../../scripts/install.mjs');
  execFileSync(process.execPath, [install, 'bench'], { stdio: 'inherit' });
  const rows = Math.min(largest, COMPARED_ROWS);
  const runs = { ours: [], excelJs: [] };
  while (runs.ours.length < repeats) {
    runs.ours.push(await onPage((visit) => ours(visit, rows, 'toXLSX')));
    runs.excelJs.push(await onPage((visit) => excelJs(visit, rows)));
  }
  return { rows, ours: medians(runs.ours), excelJs: medians(runs.excelJs) };
}

async function exports(onPage, { rows }) {
  return {
    toCSV: await onPage((visit) => ours(visit, rows, 'toCSV')),
    toXLSX: await onPage((visit) => ours(visit, rows, 'toXLSX')),
  };
}

export const EXPORT_EXTRAS = { xlsx, exports };

/** `number` writes a figure. */
export function* exportTargets({ xlsx, exports = {} }, number) {
  if (xlsx) {
    const lead = xlsx.excelJs.time / xlsx.ours.time;
    yield {
      title: `Writing ${xlsx.rows.toLocaleString('en')} × 10 cells as a workbook`,
      target: '3× as fast as ExcelJS',
      found: `${lead.toFixed(2)}×: ${number(xlsx.ours.time)} ms against ${number(xlsx.excelJs.time)} ms`,
      met: lead >= 3,
    };
  }
  for (const [method, { time, freeze }] of Object.entries(exports)) {
    const found = `${number(freeze)} ms, in ${number(time)} ms`;
    yield { title: `Longest freeze in \`${method}()\``, target: 'at most 50 ms', found, met: freeze <= 50 };
  }
}
