// Reads the parts of a request's JSON, which may come from any client.
import type { DeclaredFile } from '../../upload/direct-protocol.js';
import { UNKNOWN_TYPE } from '../../upload/media-types.js';
import { sanitizeRelativePath } from '../../upload/relative-path.js';
import type { UploadFields } from '../../upload/results.js';
import { Refusal } from '../http/exchange.js';
import { baseName } from '../upload/names.js';

/** In characters, for a name, a field's name or a media type. File systems allow names of 255. */
const MAX_TEXT = 1024;

export const malformed = (what: string) => new Refusal(400, `The request is not a direct upload's: ${what}.`);

export const recordOf = (value: unknown): Record<string, unknown> => Object(value);

export const isByteCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function textOf(value: unknown, what: string): string {
  if (typeof value === 'string' && value.length <= MAX_TEXT) return value;
  throw malformed(`${what} must be text of at most ${MAX_TEXT} characters`);
}

/** The file as it is declared, with its name and path made safe. */
export function readFile(value: unknown): DeclaredFile {
  const { field, name, contentType, size, relativePath } = recordOf(value);
  if (!isByteCount(size)) throw malformed('file.size must be a number of bytes');
  const path = typeof relativePath === 'string' ? sanitizeRelativePath(relativePath) : undefined;
  return {
    field: textOf(field, 'file.field'),
    name: baseName(textOf(name, 'file.name')),
    contentType: textOf(contentType, 'file.contentType') || UNKNOWN_TYPE,
    size,
    ...(path && { relativePath: path }),
  };
}

export function readSizes(value: unknown = []): number[] {
  if (Array.isArray(value) && value.every(isByteCount)) return value;
  throw malformed('earlierSizes must be a list of numbers of bytes');
}

/** The fields as a multipart request would give them: text, or a list of it for a name that has several values. */
export function readFields(value: unknown = {}): UploadFields {
  if (typeof value !== 'object' || Array.isArray(value)) throw malformed('fields must be an object');
  const entries = Object.entries(value ?? {}).flatMap(([name, given]) => {
    const values: unknown[] = [given].flat();
    if (values.some((one) => typeof one === 'object')) throw malformed('each of fields must be text, or a list of it');
    const texts = values.map(String);
    return texts.length ? [[name, texts.length > 1 ? texts : texts[0]]] : [];
  });
  return Object.fromEntries(entries);
}
