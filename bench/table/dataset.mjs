// The rows as a JSON file, and what each line should show, worked out naively and with no grid's code.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { LINES } from './page/lines.mjs';
import { TEXT_RULES } from './page/method.mjs';
import { makeCyrillicRows, makeRows } from './rows.mjs';

export const CACHE = resolve(import.meta.dirname, '../.cache/table');
/** Fewer would not fill the window after filtering, or last through the scrolling. */
export const FEWEST_ROWS = 5000;

const KINDS = {
  latin: { make: makeRows, rules: Object.keys(TEXT_RULES), lines: LINES },
  cyrillic: {
    make: makeCyrillicRows,
    rules: ['language'],
    lines: LINES.filter(({ key }) => ['load', 'cities', 'names'].includes(key)),
  },
};

function expectationsOf(rows, { rules, lines }) {
  const under = (name) => Object.fromEntries(lines.map(({ key, expect }) => [key, expect(rows, TEXT_RULES[name])]));
  return Object.fromEntries(rules.map((name) => [name, under(name)]));
}

/** `{file, expected}` for this many rows. They are kept in the cache until the code that makes them changes. */
export function dataset(count, kind = 'latin') {
  const hash = createHash('sha256');
  for (const source of ['rows.mjs', 'dataset.mjs', 'page/method.mjs', 'page/lines.mjs']) {
    hash.update(readFileSync(resolve(import.meta.dirname, source)));
  }
  const file = `${kind}-${count}-${hash.digest('hex').slice(0, 8)}.json`;
  const answers = resolve(CACHE, `expected-${file}`);
  if (!existsSync(answers)) {
    const rows = KINDS[kind].make(count);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(resolve(CACHE, file), JSON.stringify(rows));
    writeFileSync(answers, JSON.stringify(expectationsOf(rows, KINDS[kind])));
  }
  return { file, expected: JSON.parse(readFileSync(answers, 'utf8')) };
}
