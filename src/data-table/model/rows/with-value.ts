/** A copy of a row with one value changed. Objects along a dotted path are copied too. */
export function withValue(row: object, path: string, value: unknown): object {
  const [step, ...rest] = path in row ? [path] : path.split('.');
  const inner = (row as Record<string, unknown>)[step];
  const parent = typeof inner === 'object' && inner ? inner : {};
  const changed = rest.length ? withValue(parent, rest.join('.'), value) : value;
  if (Array.isArray(row)) return Object.assign([...row], { [step]: changed });
  return Object.setPrototypeOf({ ...row, [step]: changed }, Object.getPrototypeOf(row));
}
