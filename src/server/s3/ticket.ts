// All that is known of an unfinished upload travels with the browser, so the server holds no state. A ticket needs no
// signature: the file's key is a hash of its terms, and the bucket knows the upload only under that key. A ticket with
// any term changed names an upload that does not exist.
import { randomUUID } from 'node:crypto';
import type { DeclaredFile } from '../../upload/direct-protocol.js';
import { uniqueName } from '../upload/names.js';
import { isByteCount, malformed, readFile, recordOf } from './requests.js';

/** S3 takes no more parts for one object. */
const MAX_PARTS = 10_000;

/** What the server agreed to when the upload began. */
export interface Terms {
  file: DeclaredFile;
  /** The session's folder. */
  folder: string;
  partSize: number;
  /** Makes the id unique, and one that nobody can guess. */
  nonce: string;
}

export interface Ticket extends Terms {
  /** The bucket's name for the multipart upload. */
  uploadId: string;
}

/** Terms for a new upload. A file too large for parts of this size gets larger ones. */
export function newTerms(file: DeclaredFile, folder: string, partSize: number): Terms {
  return { file, folder, partSize: Math.max(partSize, Math.ceil(file.size / MAX_PARTS)), nonce: randomUUID() };
}

/** The id that the finished file has. */
export function idOf({ file, folder, partSize, nonce }: Terms): string {
  const { field, name, contentType, size, relativePath } = file;
  return uniqueName(name, JSON.stringify([nonce, folder, partSize, field, name, contentType, size, relativePath]));
}

export const writeTicket = (ticket: Ticket): string => Buffer.from(JSON.stringify(ticket)).toString('base64url');

function decode(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(Buffer.from(text, 'base64url').toString()) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a ticket's form. Only the bucket can say whether it is a true one. */
export function readTicket(text: unknown): Ticket {
  const { file, folder, partSize, nonce, uploadId } = recordOf(decode(text));
  const hasTexts = typeof folder === 'string' && typeof nonce === 'string' && typeof uploadId === 'string';
  if (!hasTexts || !uploadId || !isByteCount(partSize) || !partSize) throw malformed('the ticket cannot be read');
  const ticket = { file: readFile(file), folder, partSize, nonce, uploadId };
  if (ticket.file.size / partSize > MAX_PARTS) throw malformed('the ticket has too many parts');
  return ticket;
}
