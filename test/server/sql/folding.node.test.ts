import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sql } from 'kysely';
import { fold } from '../../../src/data-table/model/filter/match.js';
import { foldText } from '../../../src/server/sql/filters/fold.js';
import { matchText } from '../../../src/server/sql/index.js';
import { openDatabase } from './harness.js';

const { db } = await openDatabase();

const charactersIn = (from, to) => Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i));

test('folds what the user types as the table does, for every character of the basic plane', () => {
  const texts = charactersIn(1, 0x10000).flatMap((character) => [character, `a${character}`]);
  assert.deepEqual(
    texts.filter((one) => foldText(one) !== fold(one)),
    [],
  );
});

test('folds a column as the table does, from Latin to Arabic, and in kana and full-width forms', async () => {
  const ranges = [
    [1, 0x700],
    [0x1e00, 0x2070],
    [0x3000, 0x3100],
    [0xfb00, 0xfb50],
    [0xfeff, 0xffef],
  ];
  const texts = ranges.flatMap(([from, to]) => charactersIn(from, to)).map((character) => `${character}x${character}`);
  const folded =
    await sql`select given, ${matchText('given')} as result from unnest(${texts}::text[]) as given`.execute(db);
  assert.equal(folded.rows.length, texts.length);
  assert.deepEqual(
    folded.rows.filter(({ given, result }) => result !== fold(given)),
    [],
  );
});
