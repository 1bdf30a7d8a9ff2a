import type { Upload } from '@tus/server';
import { UNKNOWN_TYPE } from '../../upload/media-types.js';
import { sanitizeRelativePath } from '../../upload/relative-path.js';
import type { UploadFields } from '../../upload/results.js';
import { Refusal } from '../http/exchange.js';
import { baseName } from '../upload/names.js';

/** Metadata that the handler adds. A client can neither set nor read keys with this prefix. */
export const PRIVATE = 'ace-private-';
/** The folder of the session that owns the upload. */
export const OWNER = `${PRIVATE}owner`;
/** Present when the upload's creator may keep no cookies, so that its secret address has to stand in for them. */
export const COOKIELESS = `${PRIVATE}cookieless`;
export const RESULTS = `${PRIVATE}results`;

/** The handler's path as the client sees it, which the client may give. */
export const ENDPOINT = 'ace-endpoint';

const DESCRIPTIVE = ['filename', 'filetype', 'field', 'fields', 'attempt', ENDPOINT];

/** The file that an upload's metadata describes. Clients differ in the keys that they use. */
export function identityOf({ metadata = {}, size = 0 }: Upload) {
  const relativePath = sanitizeRelativePath(metadata.relativePath ?? '');
  return {
    field: metadata.field ?? 'file',
    name: baseName(metadata.filename ?? metadata.name ?? ''),
    contentType: (metadata.filetype || metadata.type || UNKNOWN_TYPE).toLowerCase(),
    size,
    ...(relativePath && { relativePath }),
  };
}

/** Which attempt an upload belongs to, and which of its files it is. Only the file entry says. */
export function attemptOf({ metadata }: Upload): { id: string; position: string } | undefined {
  const [, id, position] = /^([\w.-]{8,64})\/(\d{1,6})$/.exec(metadata?.attempt ?? '') ?? [];
  return id ? { id, position } : undefined;
}

/** An upload's form fields: the JSON that the element sends as `fields`, and any other client's own keys. */
export function fieldsOf({ metadata = {} }: Upload): UploadFields {
  // From any client but the element, relativePath is a key of its own too.
  const descriptive = metadata.attempt ? [...DESCRIPTIVE, 'relativePath'] : DESCRIPTIVE;
  const own = Object.entries(metadata).filter(([key]) => !descriptive.includes(key) && !key.startsWith(PRIVATE));
  try {
    const entries = [...own, ...Object.entries<unknown>(JSON.parse(metadata.fields ?? '{}'))];
    const text = (value: unknown) => String(value ?? '');
    return Object.fromEntries(
      entries.map(([key, value]) => [key, Array.isArray(value) ? value.map(text) : text(value)]),
    );
  } catch {
    throw new Refusal(400, 'The metadata key "fields" cannot be read. Give it a JSON object of strings.');
  }
}
