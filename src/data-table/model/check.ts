/** Throws a TypeError with this text unless a condition holds. */
export function check(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new TypeError(problem);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
