import { missingPartOf } from '../core/errors.js';
import type { SendResumable, Tus } from './resumable.js';

/**
 * Loads the driver and the tus client: the page's own global, or else the optional peer. The classic script has both in
 * one file beside it.
 */
export async function loadTus(): Promise<SendResumable> {
  // Bundlers let an import fail, and still build, only inside a try block.
  try {
    const { sendResumable } = await import('./resumable.js');
    return sendResumable.bind(null, (globalThis as { tus?: Tus }).tus ?? (await import('tus-js-client')));
  } catch (cause) {
    const file = missingPartOf(cause);
    throw new Error(`resumable needs ${file ? `${file} to be served` : 'tus-js-client to be installed'}`, { cause });
  }
}
