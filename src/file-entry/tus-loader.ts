import { sendResumable, type SendResumable, type Tus } from './resumable.js';

/** Loads the tus client: the page's own global, or else the optional peer. The classic script has its own loader. */
export async function loadTus(): Promise<SendResumable> {
  // Bundlers let an import fail, and still build, only inside a try block.
  try {
    return sendResumable.bind(null, (globalThis as { tus?: Tus }).tus ?? (await import('tus-js-client')));
  } catch (cause) {
    throw new Error('resumable needs tus-js-client to be installed', { cause });
  }
}
