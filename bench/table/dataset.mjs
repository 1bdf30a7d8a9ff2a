// The rows as a JSON file, and what each action should show, worked out naively and with no grid's code.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CHECKED_ROWS, comparing, FILTER, GROUP, SORTS, TEXT_ORDERS } from './page/method.mjs';
import { makeRows } from './rows.mjs';

export const CACHE = resolve(import.meta.dirname, '../.cache/table');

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

function expectationsOf(rows) {
  const sorted = (order) =>
    Object.fromEntries(Object.values(SORTS).map((field) => [field, firstIds(least(rows, comparing(field, order)))]));
  const filtered = (fold) => {
    const matches = rows.filter((row) => fold(row[FILTER.field].toLowerCase()).includes(FILTER.text));
    return { ids: firstIds(matches), count: matches.length };
  };
  const key = least(rows, comparing(GROUP.field, 'language'))[0][GROUP.field];
  const members = rows.filter((row) => row[GROUP.field] === key);
  const total = members.reduce((sum, row) => sum + row[GROUP.total], 0);
  return {
    loaded: firstIds(rows),
    sorted: Object.fromEntries(Object.keys(TEXT_ORDERS).map((order) => [order, sorted(order)])),
    filtered: {
      keepingAccents: filtered((text) => text),
      ignoringAccents: filtered((text) => text.normalize('NFD').replace(/\p{M}/gu, '')),
    },
    grouped: { ids: firstIds(members), heading: `${key} ${members.length} ${total}` },
  };
}

/** `{file, expected}` for this many rows. They are kept in the cache until the code that makes them changes. */
export function dataset(count) {
  const hash = createHash('sha256');
  for (const source of ['rows.mjs', 'dataset.mjs', 'page/method.mjs']) {
    hash.update(readFileSync(resolve(import.meta.dirname, source)));
  }
  const file = `rows-${count}-${hash.digest('hex').slice(0, 8)}.json`;
  const answers = resolve(CACHE, `expected-${file}`);
  if (!existsSync(answers)) {
    const rows = makeRows(count);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(resolve(CACHE, file), JSON.stringify(rows));
    writeFileSync(answers, JSON.stringify(expectationsOf(rows)));
  }
  return { file, expected: JSON.parse(readFileSync(answers, 'utf8')) };
}
