import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { distinctTexts, fewDistinctTexts } from '../../../../src/data-table/model/sort/distinct-texts.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';
import { check, textOf } from '../harness.js';

it('numbers texts as a set does, though their hashes collide', () => {
  check(
    fc.property(fc.array(textOf(['a', 'A', 'é', '1', ' '], 3), { maxLength: 300, size: 'max' }), (given) => {
      const { codes, texts } = runNow(distinctTexts(given, String));
      assert.deepEqual(texts, [...new Set(given)]);
      assert.deepEqual(
        Array.from(codes, (code) => texts[code]),
        given,
      );
    }),
  );
});

it('gives up early on texts that hardly repeat, and not on those that do', () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => i);
  let reads = 0;
  assert.equal(runNow(fewDistinctTexts(rows, () => `text ${reads++}`)), undefined);
  assert.ok(reads < 20_000);
  assert.equal(runNow(fewDistinctTexts(rows, (i) => `text ${i % 5000}`)).texts.length, 5000);
});
