/** What was thrown, as words that fit into a sentence. */
export function reasonOf(cause: unknown): string {
  return String((cause as Error | null)?.message ?? cause).replace(/\.$/, '');
}

/** Tells the app of a fault, once for each `kind` (by default, each text). The text names the cause and the mend. */
export type Report = (problem: string, cause?: unknown, kind?: string) => void;

/** Where `import()` failed in the classic script, the address of the file beside it that is not served. */
export function missingPartOf(cause: unknown): string | undefined {
  return (cause as { missingPart?: string } | null)?.missingPart;
}
