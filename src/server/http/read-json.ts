import type { IncomingMessage } from 'node:http';
import { Refusal, type Exchange } from './exchange.js';

export const notJson = () => new Refusal(415, 'The request is not JSON. Send it with Content-Type: application/json.');

/** Reads a body of at most `maxBytes`. One that `express.json()` or its like has parsed is given as JSON. */
export async function readText(exchange: Exchange, maxBytes: number): Promise<string> {
  const tooLarge = () => new Refusal(413, `The request is larger than ${maxBytes} bytes. Send a smaller one.`);
  if (Number(exchange.header('content-length')) > maxBytes) throw tooLarge();

  const node: (IncomingMessage & { body?: unknown }) | undefined = exchange.nodeRequest;
  let text = '';
  if (node?.readableEnded && node.body !== undefined) {
    text = typeof node.body === 'string' || Buffer.isBuffer(node.body) ? String(node.body) : JSON.stringify(node.body);
  } else {
    for await (const piece of exchange.body().setEncoding('utf8').iterator({ destroyOnReturn: false })) {
      if ((text += piece).length > maxBytes) break;
    }
  }
  if (Buffer.byteLength(text) > maxBytes) throw tooLarge();
  return text;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Refusal(400, `The request is not valid JSON: ${(cause as Error).message}.`);
  }
}

/** Reads a JSON body of at most `maxBytes`, or takes the one that `express.json()` and its like have read. */
export async function readJson(exchange: Exchange, maxBytes: number): Promise<unknown> {
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(exchange.header('content-type') ?? '')) throw notJson();
  return parseJson(await readText(exchange, maxBytes));
}
