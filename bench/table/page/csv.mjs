// A CSV file, read by our table and by two parsers alone. It is added to a page that has our script.
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';
import { create } from '../grids/ours.mjs';
import { frame, frameWhere, watchFreezes } from './clock.mjs';
import { holds, mismatch } from './screen.mjs';

const udsv = (method) => (text) => initParser(inferSchema(text))[method](text);
const papa = (fastMode) => (text) => Papa.parse(text.trimEnd(), { delimiter: ',', fastMode }).data.slice(1);

/** Each parser in the ways that may be its fastest. */
const PARSERS = {
  'uDSV, to arrays of text': udsv('stringArrs'),
  'uDSV, to objects': udsv('typedObjs'),
  'Papa Parse': papa(false),
  'Papa Parse, in its fast mode': papa(true),
};

export const parserNames = () => Object.keys(PARSERS);

const fileAt = async (url) => new Blob([await (await fetch(url)).arrayBuffer()]);

/** From a file to its rows, with nothing drawn and no pause for the page. */
export async function parseAlone({ name, file, count }) {
  const blob = await fileAt(file);
  await frame();
  const start = performance.now();
  const rows = PARSERS[name](await blob.text());
  const time = performance.now() - start;
  if (rows.length !== count) throw new Error(`${name} gave ${rows.length} rows, not ${count}`);
  return { time };
}

/** From the same file to its first rows painted, the loading of the reader included. */
export async function showFile({ file, count, ids, lastRow }) {
  const blob = await fileAt(file);
  const grid = create(document.querySelector('#grid'), []);
  await grid.loaded;
  await frame();
  const stopWatching = watchFreezes();
  const start = performance.now();
  await grid.table.load(blob);
  await frameWhere(() => holds(grid, ids), mismatch(grid, ids));
  const time = performance.now() - start;
  const freeze = await stopWatching();
  const found = JSON.stringify(grid.table.data.at(-1));
  if (grid.count() !== count || found !== lastRow) throw new Error(`${grid.count()} rows end with ${found}`);
  return { time, freeze };
}
