// Sends a whole view as a CSV file, in flat memory.
import { setImmediate } from 'node:timers/promises';
import { Refusal, type Reply } from '../../http/exchange.js';
import type { Result } from '../dialects/dialect.js';
import type { Csv } from '../query/read-csv.js';
import { Blocks } from '../rows/blocks.js';
import type { View } from '../view.js';
import { columnsIn, csvLines } from './csv-lines.js';
import { writtenBody, type Write } from './written-body.js';

/** Where no index has the view's order, each block is one more pass over the rows. */
const ROWS_PER_BLOCK = 20_000;
const CHUNK_LENGTH = 65_536;
const BYTE_ORDER_MARK = '\ufeff';

/** For a database that cannot hold rows back. No connection is kept while the client reads. */
async function blockByBlock(blocks: Blocks, take: (results: Result[]) => Promise<void>): Promise<void> {
  const limit = ROWS_PER_BLOCK;
  let results = await blocks.at({ offset: 0, limit });
  for (let offset = limit; ; offset += limit) {
    await take(results);
    if (results.length < limit) return;
    results = (await blocks.after(blocks.placeOf(results.at(-1)!), limit)) ?? (await blocks.at({ offset, limit }));
  }
}

async function writeFile(view: View, csv: Csv, write: Write): Promise<void> {
  const columns = columnsIn(csv);
  const blocks = new Blocks(view, columns);
  const { header, lineOf } = csvLines(csv, (column) => blocks.readers[columns.indexOf(column)]);
  let chunk = BYTE_ORDER_MARK + header;

  async function flush(): Promise<void> {
    await write(chunk);
    chunk = '';
    // With SQLite and a quick client, nothing else here would let another request in.
    await setImmediate();
  }
  async function take(results: Result[]): Promise<void> {
    for (const result of results) {
      chunk += `\r\n${lineOf(result)}`;
      if (chunk.length >= CHUNK_LENGTH) await flush();
    }
    if (chunk) await flush();
  }
  await (view.stream?.(blocks.whole, take) ?? blockByBlock(blocks, take));
}

/** As in RFC 6266: a plain name for old clients, and the real one in UTF-8. */
function dispositionOf(fileName: string): string {
  const name = fileName.replace(/[\p{Cc}\p{Cs}/\\]/gu, '_');
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^ -~]|["%]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

/** A handler's downloads. Only so many run at once, so that slow clients cannot take every connection of the pool. */
export class Downloads {
  #running = 0;
  #most: number;
  #onFailure: (error: unknown) => void;

  constructor(most: number, onFailure: (error: unknown) => void) {
    this.#most = most;
    this.#onFailure = onFailure;
  }

  checkRoom(): void {
    if (this.#running >= this.#most)
      throw new Refusal(429, 'The server is busy with other downloads. Try again later.');
  }

  async send(view: View, csv: Csv, signal: AbortSignal): Promise<Reply> {
    this.checkRoom();
    this.#running++;
    const produce = (write: Write) => writeFile(view, csv, write).finally(() => this.#running--);
    const headers = { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': dispositionOf(csv.fileName) };
    return { status: 200, headers, stream: await writtenBody(produce, signal, this.#onFailure) };
  }
}
