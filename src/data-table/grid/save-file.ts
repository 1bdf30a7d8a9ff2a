import { create } from './dom.js';

/** Has the browser save a file that the page holds. */
export function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  create('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
