/** Keeps a costly function's results for the first few thousand values it meets, since columns repeat theirs. */
export function remembering<Value, Result>(compute: (value: Value) => Result): (value: Value) => Result {
  const results = new Map<Value, Result>();
  return (value) => {
    let result = results.get(value);
    if (result === undefined) {
      result = compute(value);
      if (results.size < 20_000 && typeof value !== 'object') results.set(value, result);
    }
    return result;
  };
}
