/** The first of [0, length) that passes a test which, once passed, stays passed; `length` if none does. */
export function firstWhere(length: number, test: (position: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function includesSorted(ascending: Uint32Array, number: number): boolean {
  return ascending[firstWhere(ascending.length, (i) => ascending[i] >= number)] === number;
}
