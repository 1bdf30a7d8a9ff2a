import type { HeadObjectOutput } from '@aws-sdk/client-s3';
import { UNKNOWN_TYPE } from '../../../upload/media-types.js';
import { safeName, safeType } from '../names.js';
import type { Description, StoredFile } from '../storage.js';
import type { ObjectAttributes } from './objects.js';

/** Only an object with this metadata is one of ours. */
const NAME = 'ace-name';
const PATH = 'ace-path';
/** S3 allows 2 kB of metadata in all. */
const MAX_NAME = 400;
const MAX_TOTAL = 1700;
/** Some S3-compatible servers take no longer value, so a long text is spread over `key`, `key-1` and so on. */
const MAX_VALUE = 250;

const encode = (text: string) => Buffer.from(text).toString('base64url');
const keyAt = (key: string, index: number) => (index ? `${key}-${index}` : key);

function spread(key: string, encoded: string): Record<string, string> {
  const pieces = encoded.match(new RegExp(`.{1,${MAX_VALUE}}`, 'g')) ?? [];
  return Object.fromEntries(pieces.map((piece, index) => [keyAt(key, index), piece]));
}

function gather(metadata: Record<string, string>, key: string): string {
  let encoded = '';
  for (let index = 0; keyAt(key, index) in metadata; index++) encoded += metadata[keyAt(key, index)];
  return Buffer.from(encoded, 'base64url').toString();
}

/** How an object holds what was sent with it. A name that is too long is shortened, and such a path is left out. */
export function attributesOf({ name, contentType, relativePath = '' }: Description): Required<ObjectAttributes> {
  const encodedName = encode(Buffer.byteLength(name) > MAX_NAME ? safeName(name) : name);
  const encodedPath = encode(relativePath);
  const hasRoom = encodedName.length + encodedPath.length <= MAX_TOTAL;
  return {
    ContentType: safeType(contentType),
    Metadata: { ...spread(NAME, encodedName), ...(hasRoom && spread(PATH, encodedPath)) },
  };
}

/** The file that an object holds, by the attributes of `described`. Undefined if that is another application's. */
export function storedFileOf(id: string, object: HeadObjectOutput, described = object): StoredFile | undefined {
  const { Metadata = {}, ContentType = UNKNOWN_TYPE } = described;
  if (!(NAME in Metadata)) return undefined;
  const relativePath = gather(Metadata, PATH);
  return {
    id,
    name: gather(Metadata, NAME),
    contentType: ContentType,
    ...(relativePath && { relativePath }),
    size: object.ContentLength ?? 0,
    modified: object.LastModified ?? new Date(0),
    version: object.ETag ?? '""',
  };
}
