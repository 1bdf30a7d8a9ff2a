/** Bytes, or text such as `10MB` (powers of 1,000) or `10MiB` (powers of 1,024). */
export type Size = number | string;

/** A size in bytes: Infinity when there is none, and NaN when it cannot be read. */
export function parseSize(size: Size | null | undefined): number {
  if (size == null || size === '' || size === Infinity) return Infinity;
  const match = /^\s*(\d*\.?\d+)\s*(?:([kmgt])(i?))?b?\s*$/i.exec(`${size}`);
  if (!match) return NaN;
  const [, digits, prefix = ' ', binary] = match;
  return Math.round(+digits * (binary ? 1024 : 1000) ** ' kmgt'.indexOf(prefix.toLowerCase()));
}

/** A size for people to read, such as `1.05 MB`. */
export function formatSize(bytes: number, lang: string): string {
  let power = 0;
  for (; bytes >= 999.5 && power < 4; power++) bytes /= 1000;
  return bytes.toLocaleString(lang, {
    style: 'unit',
    unit: ['', 'kilo', 'mega', 'giga', 'tera'][power] + 'byte',
    unitDisplay: power ? 'short' : 'long',
    maximumSignificantDigits: 3,
  });
}
