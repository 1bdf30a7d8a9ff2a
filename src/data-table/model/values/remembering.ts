const MOST_REMEMBERED = 20_000;

/**
 * Keeps a costly function's results for the first few thousand values it meets, since columns repeat theirs.
 * It gives up on a column whose values mostly do not, where looking them up would only add to the cost.
 */
export function remembering<Value, Result>(compute: (value: Value) => Result): (value: Value) => Result {
  const results = new Map<Value, Result>();
  let missesLeft = MOST_REMEMBERED;
  return (value) => {
    if (missesLeft === 0 || typeof value === 'object') return compute(value);
    const known = results.get(value);
    if (known !== undefined) {
      missesLeft++;
      return known;
    }
    const result = compute(value);
    if (results.size < MOST_REMEMBERED) results.set(value, result);
    if (--missesLeft === 0) results.clear();
    return result;
  };
}
