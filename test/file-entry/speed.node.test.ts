import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SpeedMeter } from '../../src/file-entry/send/speed-meter.js';
import { formatDuration } from '../../src/file-entry/view/progress.js';

/** The speed after each of these amounts has been sent, a second apart. */
function speedsAfter(amounts) {
  const meter = new SpeedMeter(0);
  return amounts.map((bytes, second) => {
    meter.add(bytes, (second + 1) * 1000);
    return meter.bytesPerSecond;
  });
}

test('gives no speed for the first second', () => {
  const meter = new SpeedMeter(500);
  meter.add(4_000_000, 520);
  assert.equal(meter.bytesPerSecond, undefined);
});

test('follows a change of speed within five seconds, and falls to nothing in a stall', () => {
  assert.deepEqual(
    speedsAfter([100, 100, 100, 100, 100, 600, 600, 600, 600, 600]).slice(4),
    [100, 200, 300, 400, 500, 600],
  );
  assert.deepEqual(speedsAfter([600, 0, 0, 0, 0, 0]), [600, 300, 200, 150, 120, 0]);
});

test('puts the time left in a unit that suits it', () => {
  const texts = [1, 89, 90, 5399, 5400].map((seconds) => formatDuration(seconds, 'en'));
  assert.deepEqual(texts, ['1 sec', '89 sec', '2 min', '90 min', '1.5 hr']);
});
