// A query string as a list of parameters, written so that people can read it.

export interface Parameter {
  name: string;
  value: string;
}

/** These need no escape in a query, and a reader knows them better as they are. */
const READABLE = /%(2C|2F|3A|40|24)/g;

export function parametersOf(search: string): Parameter[] {
  return Array.from(new URLSearchParams(search), ([name, value]) => ({ name, value }));
}

export function queryTextOf(parameters: readonly Parameter[]): string {
  const query = new URLSearchParams(parameters.map(({ name, value }) => [name, value]));
  return query.toString().replace(READABLE, decodeURIComponent);
}

/** A URL's `search` with some parameters replaced by others. All the rest stay exactly as they were written. */
export function withParameters(search: string, isReplaced: (name: string) => boolean, text: string): string {
  const pieces = search.replace(/^\?/, '').split('&');
  // A piece of its own would lose a question mark that it starts with.
  const kept = pieces.filter((piece) => piece && !isReplaced(parametersOf(`?${piece}`)[0].name));
  const query = [...kept, text].filter(Boolean).join('&');
  return query && `?${query}`;
}
