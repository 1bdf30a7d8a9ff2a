import { createHash, randomUUID } from 'node:crypto';
import { UNKNOWN_TYPE } from '../../upload/media-types.js';
import { UNSAFE, WINDOWS_DEVICE } from '../../upload/relative-path.js';

/** File systems allow 255 bytes. The rest is room for a number. */
const MAX_BYTES = 240;

function splitExtension(name: string): [stem: string, extension: string] {
  const at = name.search(/(?<=.)(\.tar)?\.[^.\s]{1,16}$/su);
  return at < 0 ? [name, ''] : [name.slice(0, at), name.slice(at)];
}

function cut(text: string, maxBytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(maxBytes)).read);
}

/** The last step of a path, with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** A name that is one ordinary, visible file on Linux, macOS and Windows. It keeps the extension. */
export function safeName(given: string): string {
  const [stem, extension] = splitExtension(baseName(given).normalize().replace(UNSAFE, '_').trim());
  const name = (cut(stem, MAX_BYTES - Buffer.byteLength(extension)) + extension).replace(/^\.|[. ]$/g, '_');
  return !name || WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

function uuidFrom(secret: string): string {
  const hash = createHash('sha256').update(`name:${secret}`).digest('hex');
  return hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

/**
 * A name that nobody can guess, with the file's extension if that is a plain one. The same `secret` gives the same
 * name again.
 */
export function uniqueName(given: string, secret?: string): string {
  const [, extension] = splitExtension(baseName(given));
  return (secret ? uuidFrom(secret) : randomUUID()) + (/^[.a-z\d]+$/i.test(extension) ? extension.toLowerCase() : '');
}

/** Takes a name for a file, and says whether it was free. Names come in lower case: some file systems ignore case. */
export type Claim = (name: string) => boolean | Promise<boolean>;

/** The name, or `name (2).txt` and so on: the first that can be claimed. */
export async function claimName(name: string, claim: Claim): Promise<string> {
  const [stem, extension] = splitExtension(name);
  for (let number = 2; !(await claim(name.toLowerCase())); number++) name = `${stem} (${number})${extension}`;
  return name;
}

/** Whether an id could be a stored file's name, and so cannot lead out of its folder or to a temporary file. */
export function isStoredName(id: unknown): id is string {
  if (typeof id !== 'string' || Buffer.byteLength(id) > 255) return false;
  return /^[^./\\:\p{Cc}\p{Cs}][^/\\:\p{Cc}\p{Cs}]*$/u.test(id) && !WINDOWS_DEVICE.test(id);
}

/** A media type that a client sent, if it is one and so can stand in a header. */
export function safeType(given: string): string {
  return /^[\w.+-]{1,100}\/[\w.+-]{1,100}(?=;|$)/.exec(given)?.[0] ?? UNKNOWN_TYPE;
}
