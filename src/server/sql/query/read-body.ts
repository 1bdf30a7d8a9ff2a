import { Refusal, type Exchange } from '../../http/exchange.js';
import { notJson, parseJson, readJson, readText } from '../../http/read-json.js';
import { objectOf, type Members } from './members.js';

const MAX_BYTES = 1_048_576;
/** A form may write each byte as three. */
const MAX_FORM_BYTES = 3 * MAX_BYTES + 'query='.length;

/** A query as it was sent. */
export interface SentQuery {
  members: Members;
  /** Whether it is the form by which a browser fetches a download. */
  isForm: boolean;
}

async function readForm(exchange: Exchange): Promise<unknown> {
  const text = await readText(exchange, MAX_FORM_BYTES);
  // `express.urlencoded()` may have read the form, which then comes as JSON.
  const parsed: unknown = Object(Object(exchange.nodeRequest).body).query;
  const json = typeof parsed === 'string' ? parsed : new URLSearchParams(text).get('query');
  if (json === null) throw notJson();
  const query = parseJson(json);
  if (Object(query).ask !== 'download') throw notJson();
  return query;
}

/** Throws a `Refusal` for a body that is no query. */
export async function readBody(exchange: Exchange): Promise<SentQuery> {
  const isForm = /^application\/x-www-form-urlencoded\s*(;|$)/i.test(exchange.header('content-type') ?? '');
  const body = await (isForm ? readForm(exchange) : readJson(exchange, MAX_BYTES)).catch((error: unknown) => {
    // Every limit on a query gives the same status.
    throw error instanceof Refusal && error.status === 413 ? new Refusal(400, error.message) : error;
  });
  return { members: objectOf(body, 'The query'), isForm };
}
