import { untilTrue, type Task } from '../tasks.js';

/** Sorts in place, stably, with pauses. Input that is nearly in order costs about one comparison an item. */
export function* mergeSort(order: Uint32Array, compare: (a: number, b: number) => number): Task {
  const length = order.length;
  const spare = new Uint32Array(length);
  // The state of one bottom-up sort, kept out here so that it can stop between any two comparisons.
  // Runs of `width` items are merged in pairs, the next from `next`. A pair's left half is moved to `spare` first.
  let width = 1;
  let next = 0;
  let left = 0;
  let leftEnd = 0;
  let right = 0;
  let rightEnd = 0;
  let out = 0;

  function startMerge(): void {
    right = next + width;
    rightEnd = Math.min(right + width, length);
    if (compare(order[right - 1], order[right]) > 0) {
      // Whatever sorts before the right half's first item is in place already.
      out = next;
      for (let high = right - 1; out < high;) {
        const middle = (out + high) >>> 1;
        if (compare(order[middle], order[right]) > 0) high = middle;
        else out = middle + 1;
      }
      left = 0;
      leftEnd = right - out;
      for (let i = 0; i < leftEnd; i++) spare[i] = order[out + i];
    }
    next = rightEnd;
    if (next + width >= length) {
      next = 0;
      width *= 2;
    }
  }

  function mergeOne(): void {
    const takesRight = right < rightEnd && compare(spare[left], order[right]) > 0;
    order[out++] = takesRight ? order[right++] : spare[left++];
  }

  yield* untilTrue(() => {
    if (left < leftEnd) mergeOne();
    else if (width < length) startMerge();
    else return true;
    return false;
  });
}
