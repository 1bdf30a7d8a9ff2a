/** Fetches, and throws with the server's own words for anything but a success. */
export async function fetchOk(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (response.ok) return response;
  const reply = await response.json().catch(() => null);
  const said = [reply?.error, reply?.message].find((text) => typeof text === 'string');
  throw new Error(`the server answered ${response.status}. ${said ?? 'Check the address'}`);
}

/** The app's settings for the requests that go to `src`. */
export interface RequestOptions {
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  withCredentials?: boolean;
}

/** The headers and credentials for one request. A function is asked anew each time, so a token can be fresh. */
export async function requestInit({ headers, withCredentials }: RequestOptions) {
  const credentials: RequestCredentials = withCredentials ? 'include' : 'same-origin';
  return { credentials, headers: new Headers(await (typeof headers === 'function' ? headers() : headers)) };
}
