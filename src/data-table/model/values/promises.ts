import type { Report } from '../types.js';

/** Tells the app, once, that a callback which has to answer at once gave a promise. Whatever that comes to is dropped. */
export function reportPromise(report: Report, what: string, promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
  const problem = `${what} returned a promise, and the table cannot wait for it. Put what it waits for in the rows.`;
  report(problem, undefined, what);
}
