/** Fetches, and throws with the server's own words for anything but a success. */
export async function fetchOk(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (response.ok) return response;
  const reply = await response.json().catch(() => null);
  const said = [reply?.error, reply?.message].find((text) => typeof text === 'string');
  throw new Error(`the server answered ${response.status}. ${said ?? 'Check the address'}`);
}
