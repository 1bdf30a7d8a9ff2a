import { Parser } from 'saxen';
import type { Task } from '../../tasks.js';
import { markedEncoding } from '../decode.js';
import { MOST_ROW_LENGTH } from '../limits.js';
import { damaged, type Zip } from './zip.js';

const DEEPEST = 100;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export type Attributes = Record<string, string | undefined>;

/** Hears of a document's elements, by their names without a prefix. */
export interface XmlListener {
  /** The attributes still have their entities. */
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is what the element has after its last child. */
  close?(name: string, text: string): void;
  onPiece?(bytes: number): void;
}

/** saxen has a decoder too, but it cuts a character past U+FFFF, such as an emoji, to 16 bits. */
export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (entity, digits?: string, name = '') => {
    if (!digits) return ENTITIES[name] ?? entity;
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Reads one XML file of an archive as it is unpacked. No entity that a file defines for itself is expanded. */
export function* readXml(zip: Zip, path: string, listener: XmlListener): Task {
  const parser = new Parser();
  let decoder: TextDecoder | undefined;
  let text = '';
  let depth = 0;
  let bytesSinceTag = 0;
  parser.on('openTag', (name, attributes) => {
    if (++depth > DEEPEST) throw damaged();
    text = '';
    bytesSinceTag = 0;
    listener.open?.(localName(name), () => attributes() || {});
  });
  parser.on('closeTag', (name) => {
    depth--;
    listener.close?.(localName(name), text);
    text = '';
  });
  parser.on('text', (more) => (text += withoutEntities(more)));
  parser.on('cdata', (more) => (text += more));
  parser.on('error', (cause) => {
    throw damaged(cause);
  });
  yield* zip.read(path, (piece) => {
    // The parser goes over all that it holds with each piece.
    if ((bytesSinceTag += piece.length) > MOST_ROW_LENGTH) throw damaged();
    decoder ??= new TextDecoder(markedEncoding(piece));
    parser.write(decoder.decode(piece, { stream: true }));
    listener.onPiece?.(piece.length);
  });
  parser.end();
}
