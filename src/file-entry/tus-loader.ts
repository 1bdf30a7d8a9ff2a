export type Tus = Pick<typeof import('tus-js-client'), 'Upload'>;

/** Loads the tus client: the page's own global, or else the optional peer. The classic script has its own loader. */
export async function loadTus(): Promise<Tus> {
  // Bundlers let an import fail, and still build, only inside a try block.
  try {
    return (globalThis as { tus?: Tus }).tus ?? (await import('tus-js-client'));
  } catch (cause) {
    throw new Error('resumable needs the package tus-js-client. Install it', { cause });
  }
}
