/** What was thrown, as words that fit into a sentence. */
export function reasonOf(cause: unknown): string {
  return String((cause as Error | null)?.message ?? cause).replace(/\.$/, '');
}
