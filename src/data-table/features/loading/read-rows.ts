import { reasonOf } from '../../../core/errors.js';
import { untilTrue, type Task } from '../../model/tasks.js';

const PIECE = 1 << 19;

function* decode(bytes: Uint8Array): Task<string> {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = '';
  try {
    for (let at = 0; at < bytes.length; at += PIECE) {
      text += decoder.decode(bytes.subarray(at, at + PIECE), { stream: at + PIECE < bytes.length });
      yield;
    }
  } catch {
    throw new TypeError(`it is not valid ${encoding.toUpperCase()}. Save it as UTF-8`);
  }
  if (text.slice(0, 4).includes('\0')) throw new TypeError('it is binary, or has no byte-order mark. Save it as UTF-8');
  return text;
}

/** Parses JSON, keeping as text the whole numbers that a double would round, such as 64-bit ids. */
function parse(json: string): unknown {
  if (!/[:,[]\s*-?\d{16}/.test(json)) return JSON.parse(json);
  return JSON.parse(json, (_, value, context?: { source?: string }) =>
    !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? '') ? context!.source : value,
  );
}

/** Parses a long array piece by piece. A cut that is not between two of its entries fails to parse, and is moved on. */
function* parseArray(text: string): Task<unknown[]> {
  const rows: unknown[] = [];
  const between = /\}\s*,(?=\s*\{)/g;
  let start = 1;
  between.lastIndex = PIECE;
  for (let failures = 0; failures < 20 && between.test(text); yield) {
    try {
      for (const row of parse(`[${text.slice(start, between.lastIndex - 1)}]`) as unknown[]) rows.push(row);
      [start, failures] = [between.lastIndex, 0];
      between.lastIndex += PIECE;
    } catch {
      failures++;
    }
  }
  try {
    return rows.concat(parse(`[${text.slice(start)}`));
  } catch (cause) {
    throw new SyntaxError(`it is not valid JSON: ${reasonOf(cause)}. Mend the file`, { cause });
  }
}

function* parseLines(text: string): Task<unknown[]> {
  const rows: unknown[] = [];
  const nextLine = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  let number = 0;
  yield* untilTrue(() => {
    const line = nextLine.exec(text)![1].trim();
    number++;
    try {
      if (line) rows.push(parse(line));
    } catch (cause) {
      throw new SyntaxError(
        `line ${number} is not valid JSON: ${reasonOf(cause)}. Give one whole object on each line`,
        { cause },
      );
    }
    return nextLine.lastIndex >= text.length;
  });
  return rows;
}

/** Reads a JSON array or JSON Lines. What it throws completes "The file cannot be read: …", and gives the mend. */
export function* readRows(bytes: Uint8Array): Task<unknown[]> {
  const text = yield* decode(bytes);
  const first = /\S/.exec(text)?.[0];
  if (first === '<') throw new TypeError('it is HTML. Check the address');
  if (first === '[') return yield* parseArray(text.trim());
  if (!first) throw new TypeError('it is empty. Serve [] for no rows');
  if (first !== '{') throw new TypeError('it is neither a JSON array nor JSON Lines. Convert it');
  const rows = yield* parseLines(text);
  // One line that holds a list of objects is far likelier to be an envelope than a table of one row.
  const list =
    rows.length === 1 &&
    Object.entries(rows[0] as object).find(([, value]) => Array.isArray(value) && typeof (value[0] ?? {}) === 'object');
  if (list) throw new TypeError(`it is one object with a list in "${list[0]}". Serve that list alone`);
  return rows;
}
