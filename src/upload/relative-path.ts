/** The multipart field that comes straight before a file's part, and gives that file's `relativePath`. */
export const RELATIVE_PATH_FIELD = 'ace-relative-path';

/** In characters. A longer path loses its outermost folders. */
const MAX_LENGTH = 1024;
/** Control characters, half characters, direction marks that disguise an extension, and what Windows forbids. */
export const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"|?*]/gu;
export const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d\xb9\xb2\xb3]) *(\.|$)/i;

/**
 * A file's folders and name, as a path that stays under whatever folder it is joined to: `trip/day 1/a.jpg`. Undefined if
 * no folder is left.
 */
export function sanitizeRelativePath(path: string): string | undefined {
  const steps = path
    .slice(-MAX_LENGTH)
    .normalize()
    .split(/[/\\]/)
    .map((step) => step.replace(UNSAFE, '_').trim())
    .filter((step) => /[^. ]/.test(step))
    .map((step) => (WINDOWS_DEVICE.test(step) ? `_${step}` : step));
  return steps.length > 1 ? steps.join('/') : undefined;
}
