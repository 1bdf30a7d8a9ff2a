import { extensionOf, TYPES_BY_EXTENSION } from '../../upload/media-types.js';
import { accepts, patternsOf, type Candidate } from '../../upload/quotas.js';

type FileType = typeof import('file-type');
type Signature = { ext: string; mime: string };
type Named = Pick<Candidate, 'name' | 'contentType'>;

/** How many of a file's first bytes are looked at. */
export const SAMPLE_SIZE = 16 * 1024;

const words = (text: string) => text.split(' ');

const TEXT_FORMATS = words(
  'txt csv tsv md html htm xml svg json ndjson yaml yml log ics vcf vtt srt eml sql css js stl pgp reg',
);
const TEXT_TYPE = /^text\/|[/+](xml|json|yaml)$/;
/** Formats that are text, yet have a signature that no other text starts with by chance, as `BMW` does a bitmap's. */
const SIGNED_TEXT = words('pdf rtf ps eps');
/** A signature belongs to each of its formats, or may be all that their first bytes tell. */
const FORMATS_BY_SIGNATURE = new Map(
  Object.entries({
    zip: 'docx docm dotx xlsx xlsm xltx pptx pptm ppsx potx vsdx odt ods odp odg epub jar apk 3mf',
    // Office saves a document that has a password in its older container.
    cfb: 'doc xls ppt msg msi docx xlsx xlsm pptx',
    gz: 'tgz tar.gz',
    'tar.gz': 'tgz',
    jpg: 'jpeg jpe jfif',
    png: 'apng',
    tif: 'tiff dng nef arw cr2',
    heic: 'heif',
    mp4: 'm4a m4b m4v mov 3gp',
    mkv: 'webm',
    ogg: 'oga ogv opus',
    mpg: 'mpeg',
    asf: 'wma wmv',
    aif: 'aiff',
    mid: 'midi',
    pdf: 'ai',
  }).map(([signature, formats]) => [signature, words(formats)]),
);
/** What formats that we do not know are often built on. */
const CONTAINERS = words('zip cfb gz tar.gz sqlite xml');

async function loadFileType(): Promise<FileType> {
  // Bundlers take an import inside a try for an optional one.
  try {
    return await import('file-type');
  } catch (cause) {
    throw new Error('checkContent needs the package file-type. Install file-type@21.', { cause });
  }
}

/** Whether the bytes are UTF-16 with its mark, or have none of the control characters that no text has. */
function looksLikeText(sample: Buffer): boolean {
  if (/^(fffe|feff)$/.test(sample.toString('hex', 0, 2))) return true;
  return sample.every((byte) => byte > 0x08 && (byte < 0x0e || byte > 0x19));
}

/** The extensions that a pattern stands for. There are none for a wildcard, or a type that is not common. */
function formatsOf(pattern: string): string[] {
  if (pattern.startsWith('.')) return [pattern.slice(1)];
  const all = [...TYPES_BY_EXTENSION];
  const standard = all.filter(([, types]) => types[0] === pattern);
  return (standard.length ? standard : all.filter(([, types]) => types.includes(pattern))).map(([format]) => format);
}

function fits({ ext, mime }: Signature, pattern: string): boolean {
  const includes = (signature: string, format: string) => !!FORMATS_BY_SIGNATURE.get(signature)?.includes(format);
  if (!pattern.startsWith('.') && accepts(pattern, { name: '', contentType: mime })) return true;
  return formatsOf(pattern).some((format) => format === ext || includes(ext, format) || includes(format, ext));
}

/** What a file that `pattern` has let in by its name or type should turn out to be. */
function expectation(pattern: string, file: Named, library: FileType): 'text' | 'signature' | 'unknown' {
  const formats = formatsOf(pattern);
  const extension = extensionOf(file.name);
  const isWildcard = pattern.endsWith('/*');
  // An SVG is among `image/*`, and a CSV from Windows has Excel's type.
  const isItsOwn = TYPES_BY_EXTENSION.get(extension)?.some((contentType) =>
    accepts(pattern, { name: '', contentType }),
  );
  if (isItsOwn && TEXT_FORMATS.includes(extension)) return 'text';
  if (TEXT_TYPE.test(pattern) || formats.some((format) => TEXT_FORMATS.includes(format))) return 'text';
  const signed = [...library.supportedExtensions, ...[...FORMATS_BY_SIGNATURE.values()].flat()];
  const hasSignature =
    isWildcard || library.supportedMimeTypes.has(pattern) || formats.some((each) => signed.includes(each));
  return hasSignature ? 'signature' : 'unknown';
}

/**
 * Whether a file's first bytes are those of a format on an `accept` list. A format that has no signature passes by its
 * name or type, unless the bytes are plainly something else.
 */
export async function contentMatches(accept: string, file: Named, sample: Buffer): Promise<boolean> {
  const patterns = patternsOf(accept);
  if (patterns.includes('*/*')) return true;
  const library = await loadFileType();
  // It may throw for a damaged file, whose bytes then tell nothing.
  const found = await library.fileTypeFromBuffer(sample).catch(() => undefined);
  const isChance = found && looksLikeText(sample) && !SIGNED_TEXT.includes(found.ext);
  const signature = isChance ? undefined : found;
  if (signature && patterns.some((pattern) => fits(signature, pattern))) return true;
  return patterns
    .filter((pattern) => accepts(pattern, file))
    .some((pattern) => {
      const expected = expectation(pattern, file, library);
      if (!signature) return expected !== 'signature';
      return expected === 'unknown' && CONTAINERS.includes(signature.ext);
    });
}
