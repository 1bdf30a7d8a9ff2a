import { UNKNOWN_TYPE } from '../../../upload/media-types.js';

/** What the headers of one part of a multipart body say about it. */
export interface PartHeaders {
  field: string;
  /** The file's name as it was sent, folders and all. A form field has none. */
  fileName?: string;
  contentType: string;
  charset?: string;
}

/** `; name=value` or `; name="value"`. A backslash escapes only a quote or itself, since old browsers send bare ones. */
const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
/** `charset'language'text`, the form of a parameter whose name ends in a star. */
const EXTENDED_VALUE = /^([^']*)'[^']*'(.*)$/s;

/** The parameters of a header such as Content-Type, by their lower-case names. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
  }
  return parameters;
}

/** Text in any charset that browsers know. Throws for another, unless the bytes are the same in all of them. */
export function decodeText(bytes: Buffer, charset?: string): string {
  if (!charset || /^utf-?8$/i.test(charset)) return bytes.toString();
  let decoder;
  try {
    decoder = new TextDecoder(charset);
  } catch {
    if (bytes.every((byte) => byte < 0x80)) return bytes.toString();
    throw new Error(`the charset "${charset}" is unknown`);
  }
  // Some releases of Node take a short cut that reads windows-1252 as Latin-1, but not when streaming.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** A name in a Content-Disposition, whose characters each stand for one byte. */
function nameIn(parameters: Map<string, string>, key: string): string | undefined {
  const extended = EXTENDED_VALUE.exec(parameters.get(`${key}*`) ?? '');
  if (extended) {
    const [, charset, text] = extended;
    const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decodeText(Buffer.from(bytes, 'latin1'), charset);
  }
  const plain = parameters.get(key) ?? parameters.get(`${key}*`);
  if (plain === undefined) return undefined;
  // Browsers write these three characters of a name as percent escapes, and nothing else.
  return decodeText(Buffer.from(plain, 'latin1')).replace(/%(22|0D|0A)/g, decodeURIComponent);
}

/** Reads a part's headers, whose names are in lower case. Throws for a part that is neither a field nor a file. */
export function readPartHeaders(headers: Record<string, string[] | undefined>): PartHeaders {
  const [type = ''] = headers['content-type'] ?? [];
  const [disposition = ''] = headers['content-disposition'] ?? [];
  const parameters = parametersOf(disposition);
  const contentType = type.split(';')[0].trim().toLowerCase() || 'text/plain';
  const field = nameIn(parameters, 'name');
  const fileName = nameIn(parameters, 'filename') ?? (contentType === UNKNOWN_TYPE ? '' : undefined);
  if (field === undefined && fileName === undefined) throw new Error('a part has no Content-Disposition with a name');
  if (contentType.startsWith('multipart/') && fileName === undefined) {
    throw new Error(`the part "${field}" holds parts of its own`);
  }
  return { field: field ?? '', fileName, contentType, charset: parametersOf(type).get('charset') };
}
