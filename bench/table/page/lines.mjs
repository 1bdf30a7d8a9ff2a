// The timed actions: one record for each line of the results. To add a line, add a record to LINES.
import { randomPrice, seeded } from '../rows.mjs';
import {
  ascending,
  CHECKED_ROWS,
  comparing,
  FIELDS,
  FILTER,
  GROUP,
  GROUPING,
  SEARCH,
  searchFor,
  withChanges,
} from './method.mjs';

/**
 * @typedef {object} Line
 * @property {string} key Its name for `--lines`.
 * @property {string} title
 * @property {number} [factor] How many times faster than the best peer ours has to be.
 * @property {string} [needs] The method of a grid's adapter that it calls. Grids without it are left out.
 * @property {string} [after] The line whose result it starts from; by default the rows as they were loaded.
 * @property {boolean} [fresh] Whether it starts on a new grid, to which earlier lines have left nothing.
 * @property {boolean} [limitsFreeze] Whether it counts towards the longest freeze, as every line with a factor does.
 * @property {(rows) => unknown} [input] Makes what `act` is given, before the clock starts.
 * @property {(grid, input) => unknown} act The clock waits for a promise that it returns.
 * @property {(grid) => unknown} undo Goes back to the rows as they were loaded.
 * @property {(rows, rules) => {ids: number[], count?: number, text?: string}} expect Worked out naively, in Node:
 *   the first rows on screen, how many there are in all, and a text that is shown.
 * @property {string[]} [sortedBy] The fields by which all the rows then have to be in order.
 * @property {(rows) => unknown} [bare] The same work as a plain loop, with no grid and no pauses.
 */

const firstIds = (rows) => rows.slice(0, CHECKED_ROWS).map((row) => row.id);

/** The start of a stable sort, without sorting the rest. */
function least(rows, compare) {
  let kept = [];
  for (const row of rows) {
    if (kept.length === CHECKED_ROWS && compare(row, kept.at(-1)) >= 0) continue;
    kept = [...kept, row].sort(compare).slice(0, CHECKED_ROWS);
  }
  return kept;
}

function matching(rows, fields, text, { fold }) {
  const matches = rows.filter((row) => fields.some((field) => fold(String(row[field])).includes(text)));
  return { ids: firstIds(matches), count: matches.length };
}

/** Sorts the rows' positions by a key that is read once for each. Text goes by its code units. */
function bareSort(rows, keyOf) {
  const keys = rows.map(keyOf);
  return Uint32Array.from(keys.keys()).sort((a, b) => ascending(keys[a], keys[b]));
}

/** Each text's place among the distinct ones, which is quicker to compare than the text. */
function placesOf(rows, field) {
  const texts = [...new Set(rows.map((row) => row[field]))].sort();
  return new Map(texts.map((text, place) => [text, place]));
}

const sortLine = (fields, line) => ({
  needs: 'sort',
  act: (grid) => grid.sort(fields),
  undo: (grid) => grid.sort([]),
  expect: (rows, rules) => ({ ids: firstIds(least(rows, comparing(fields, rules))), count: rows.length }),
  sortedBy: fields,
  ...line,
});

/** New prices for 100 rows from all over the table. The first five become the lowest, and so come on screen. */
function changedRows(rows, batch) {
  const below = seeded(batch);
  const stretch = Math.floor(rows.length / 100);
  return Array.from({ length: 100 }, (_, i) => ({
    ...rows[i * stretch + below(stretch)],
    price: i < 5 ? -(batch * 10 + i) : randomPrice(below),
  }));
}

function changeLine(batch, line) {
  const sorted = sortLine(['price']);
  const batches = Array.from({ length: batch }, (_, i) => i + 1);
  const changesSoFar = (rows) => batches.flatMap((earlier) => changedRows(rows, earlier));
  return {
    ...sorted,
    needs: 'update',
    input: (rows) => changedRows(rows, batch),
    act: (grid, changed) => grid.update(changed),
    expect: (rows, rules) => sorted.expect(withChanges(rows, changesSoFar(rows)), rules),
    ...line,
  };
}

/** @type {Line} The page makes the grid for this one. */
export const LOAD = {
  key: 'load',
  title: 'Load',
  factor: 2,
  expect: (rows) => ({ ids: firstIds(rows), count: rows.length }),
};

/** @type {Line[]} In the order in which they run. Only fresh ones can follow those that change the rows. */
export const LINES = [
  LOAD,
  {
    key: 'filter',
    title: 'Filter a name',
    factor: 2,
    needs: 'filter',
    act: (grid) => grid.filter(FILTER.field, FILTER.text),
    undo: (grid) => grid.filter(FILTER.field, ''),
    expect: (rows, rules) => matching(rows, [FILTER.field], FILTER.text, rules),
    bare: (rows) => rows.filter((row) => row.name.toLowerCase().includes(FILTER.text)),
  },
  {
    key: 'search',
    title: 'Search all ten columns',
    factor: 2.5,
    needs: 'search',
    act: (grid) => grid.search(SEARCH),
    undo: (grid) => grid.search(''),
    expect: (rows, rules) => matching(rows, FIELDS, SEARCH, rules),
    bare: (rows) => rows.filter(searchFor(SEARCH)),
  },
  sortLine(['price'], {
    key: 'numbers',
    title: 'Sort numbers',
    factor: 4,
    bare: (rows) => bareSort(rows, (row) => row.price),
  }),
  sortLine(['city'], {
    key: 'cities',
    title: 'Sort 5,000 distinct texts',
    factor: 4,
    bare(rows) {
      const places = placesOf(rows, 'city');
      return bareSort(rows, (row) => places.get(row.city));
    },
  }),
  sortLine(['ordered'], {
    key: 'timestamps',
    title: 'Sort ISO timestamps',
    factor: 4,
    bare: (rows) => bareSort(rows, (row) => Date.parse(row.ordered)),
  }),
  sortLine(['name'], {
    key: 'names',
    title: 'Sort names',
    factor: 3,
    bare: (rows) => bareSort(rows, (row) => row.name),
  }),
  sortLine(['code'], {
    key: 'codes',
    title: 'Sort codes with digits',
    factor: 3,
    bare: (rows) => bareSort(rows, (row) => row.code),
  }),
  sortLine(['country', 'email'], { key: 'two', title: 'Sort by two text columns', factor: 4 }),
  {
    key: 'group',
    title: 'Group through a conditional row',
    needs: 'group',
    act: (grid) => grid.group(GROUP),
    undo: (grid) => grid.group(),
    expect(rows, rules) {
      const key = least(rows, comparing([GROUP.field], rules))[0][GROUP.field];
      const members = rows.filter((row) => row[GROUP.field] === key);
      const total = members.reduce((sum, row) => sum + row[GROUP.total], 0);
      return { ids: firstIds(members), text: `${key} ${members.length} ${total}` };
    },
  },
  changeLine(1, { key: 'first-change', title: 'The first change after a sort, 100 rows', after: 'numbers' }),
  changeLine(2, { key: 'change', title: '100 changed rows, in a sorted view', factor: 20, after: 'first-change' }),
  sortLine(GROUPING.fields, {
    key: 'ungrouped',
    title: 'Sort by country and status',
    needs: 'groupBy',
    fresh: true,
  }),
  sortLine(GROUPING.fields, {
    key: 'grouped',
    title: 'Group by country and status, with three totals',
    needs: 'groupBy',
    fresh: true,
    limitsFreeze: true,
    act: (grid) => grid.groupBy(GROUPING),
    undo: (grid) => grid.groupBy({ fields: [], totals: [] }),
  }),
];

export const lineOf = (key) => LINES.find((line) => line.key === key);
