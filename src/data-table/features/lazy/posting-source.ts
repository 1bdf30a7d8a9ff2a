import { fetchOk, requestInit, type RequestOptions } from '../../model/fetch-ok.js';
import { viewerZone } from '../../model/lazy/query.js';
import type { DataSource } from '../../model/lazy/wire.js';

/** A source that posts its queries to a URL, as JSON. */
export function postingTo(url: string, options: RequestOptions): DataSource {
  return async (query, signal) => {
    const init = await requestInit(options);
    init.headers.set('content-type', 'application/json');
    const body = JSON.stringify({ ...query, timeZone: viewerZone() });
    const response = await fetchOk(url, { ...init, method: 'POST', body, signal });
    return response.json().catch((cause) => {
      throw new TypeError('the reply is not JSON. Check the address', { cause });
    });
  };
}
