type Bag = Record<string, unknown> | null | undefined;

/** Reads a path from an object: first as one key (`incl. VAT`), then as dotted steps (`address.city`). */
export function readPath(source: unknown, path: string): unknown {
  let value = (source as Bag)?.[path];
  if (value === undefined && path.includes('.')) {
    value = path.split('.').reduce<unknown>((step, key) => (step as Bag)?.[key], source);
  }
  // A method, such as every object's `constructor`, is not data.
  return typeof value === 'function' ? undefined : value;
}

/** Literal text, or a `{path}` binding. */
export type Segment = { text: string } | { field: string };

/** Splits `Hello {first}` into its literal and bound parts. `{$lbrace}` is a literal brace, and JSON is text. */
export function parseBindings(source: string): Segment[] {
  return source.split(/\{([^{}"\n]+)\}/).flatMap((piece, i): Segment[] => {
    if (i % 2 === 0) return piece ? [{ text: piece }] : [];
    return piece === '$lbrace' ? [{ text: '{' }] : [{ field: piece.trim() }];
  });
}

/** A value as text. Blank prints nothing, and a list is joined by commas. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null || Number.isNaN(value)) return '';
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  if (typeof value !== 'object') return String(value);
  if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return '[object]';
  }
}

/** Joins parsed segments, with each binding's value as text. */
export function fillBindings(segments: readonly Segment[], read: (path: string) => unknown): string {
  let text = '';
  for (const segment of segments) text += 'text' in segment ? segment.text : textOf(read(segment.field));
  return text;
}

/** Truthiness as a page author means it: an empty list is false too. */
export function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : !!value;
}
