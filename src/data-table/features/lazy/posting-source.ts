import { fetchOk } from '../../model/fetch-ok.js';
import type { DataSource } from '../../model/lazy/query.js';

/** A source that posts its queries to a URL, as JSON. */
export function postingTo(url: string): DataSource {
  return async (query, signal) => {
    const headers = { 'content-type': 'application/json' };
    // The zone tells the server where the user's days begin.
    const body = JSON.stringify({ ...query, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });
    const response = await fetchOk(url, { method: 'POST', headers, body, signal });
    return response.json().catch((cause) => {
      throw new TypeError('the reply is not JSON. Check the address', { cause });
    });
  };
}
