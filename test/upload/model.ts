// The quota rules, written as plainly as they are documented.
import fc from 'fast-check';

const TYPES = { txt: 'text/plain', png: 'image/png', bin: 'application/octet-stream' };
const ACCEPTED = { '.txt': ['txt'], 'image/*': ['png'], '.BIN, text/plain': ['bin', 'txt'] };

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

export const anyQuotas = fc.record({
  maxFileSize: maybe(fc.nat(60)),
  maxTotalSize: maybe(fc.nat(150)),
  maxFileCount: maybe(fc.nat(4)),
  accept: maybe(fc.constantFrom(...Object.keys(ACCEPTED))),
});

/** Contents made of pieces that look like the start of a multipart boundary. */
const anyContent = fc
  .array(fc.constantFrom('\r\n', '\r', '-', '--', '\r\n--BOUNDAR_', 'x', 'é', 'plain text'), { maxLength: 14 })
  .map((pieces) => new TextEncoder().encode(pieces.join('')));

export const anyFiles = fc
  .array(fc.tuple(fc.constantFrom(...Object.keys(TYPES)), anyContent), { maxLength: 6 })
  .map((files) =>
    files.map(([kind, content], i) => ({
      name: `${i}.${kind}`,
      contentType: TYPES[kind],
      size: content.length,
      content,
    })),
  );

export function naiveStatuses(
  files,
  { maxFileSize = Infinity, maxTotalSize = Infinity, maxFileCount = Infinity, accept },
) {
  const statuses = [];
  for (const { name, size } of files) {
    const saved = files.filter((_, i) => statuses[i] === 'success');
    const overflow = statuses.find((status) => /total|count/.test(status));
    if (accept && !ACCEPTED[accept].includes(name.split('.')[1])) statuses.push('invalid-content-type');
    else if (size > maxFileSize) statuses.push('max-file-size-exceeded');
    else if (overflow) statuses.push(overflow);
    else if (saved.length + 1 > maxFileCount) statuses.push('max-file-count-exceeded');
    else if (saved.reduce((sum, file) => sum + file.size, size) > maxTotalSize)
      statuses.push('max-total-size-exceeded');
    else statuses.push('success');
  }
  return statuses;
}
