const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

/** What a client says when it does not know the type. */
export const UNKNOWN_TYPE = 'application/octet-stream';

/**
 * The media types of common extensions: the standard one first, then others that systems give such a file. On Windows
 * a browser takes the type from whichever program opens the file.
 */
export const TYPES_BY_EXTENSION = new Map(
  Object.entries({
    txt: ['text/plain'],
    csv: ['text/csv', 'application/vnd.ms-excel', 'application/csv', 'text/comma-separated-values', 'text/x-csv'],
    tsv: ['text/tab-separated-values'],
    md: ['text/markdown', 'text/x-markdown'],
    html: ['text/html'],
    ics: ['text/calendar'],
    vcf: ['text/vcard', 'text/x-vcard'],
    json: ['application/json'],
    xml: ['application/xml', 'text/xml'],
    yaml: ['application/yaml', 'application/x-yaml', 'text/yaml'],
    pdf: ['application/pdf'],
    rtf: ['application/rtf', 'text/rtf', 'application/msword'],
    doc: ['application/msword'],
    xls: ['application/vnd.ms-excel'],
    ppt: ['application/vnd.ms-powerpoint'],
    docx: [`${OFFICE}.wordprocessingml.document`],
    xlsx: [`${OFFICE}.spreadsheetml.sheet`],
    pptx: [`${OFFICE}.presentationml.presentation`],
    odt: [`${OPEN_DOCUMENT}.text`],
    ods: [`${OPEN_DOCUMENT}.spreadsheet`],
    zip: ['application/zip', 'application/x-zip-compressed'],
    gz: ['application/gzip', 'application/x-gzip'],
    rar: ['application/vnd.rar', 'application/x-rar-compressed', 'application/x-compressed'],
    jpg: ['image/jpeg'],
    jpeg: ['image/jpeg'],
    png: ['image/png'],
    gif: ['image/gif'],
    webp: ['image/webp'],
    avif: ['image/avif'],
    heic: ['image/heic', 'image/heif'],
    svg: ['image/svg+xml'],
    mp3: ['audio/mpeg', 'audio/mp3'],
    m4a: ['audio/mp4', 'audio/x-m4a'],
    wav: ['audio/wav', 'audio/x-wav'],
    mp4: ['video/mp4'],
    mov: ['video/quicktime'],
    webm: ['video/webm'],
  }),
);

/** In lower case, without its dot. Empty if the name has none. */
export const extensionOf = (name: string): string => /\.([^.]+)$/.exec(name)?.[1].toLowerCase() ?? '';

/** The standard type for a name's extension. */
export const typeOfName = (name: string): string => TYPES_BY_EXTENSION.get(extensionOf(name))?.[0] ?? UNKNOWN_TYPE;

/** The type that a file declares and, where that is only its system's word for its extension, the standard one. */
export function typesOf({ name, contentType }: { name: string; contentType: string }): string[] {
  const declared = contentType.toLowerCase().split(';')[0];
  const known = TYPES_BY_EXTENSION.get(extensionOf(name));
  return known && [...known, UNKNOWN_TYPE, ''].includes(declared) ? [declared, known[0]] : [declared];
}
