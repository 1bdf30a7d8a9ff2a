// The classic script is built with this module in place of tus-loader.
import { trusted } from '../core/trusted.js';
import type { SendResumable } from './resumable.js';

const page = globalThis as { document?: Document; AceElementsTus?: SendResumable };
const own = page.document?.currentScript as HTMLScriptElement | null | undefined;

/** Loads the tus client from the file beside the running script. */
export async function loadTus(): Promise<SendResumable> {
  if (!page.AceElementsTus) {
    // The same query, so that a version number in it keeps the two files in step.
    const base = new URL(own?.src || document.baseURI);
    const url = new URL(`ace-elements-tus.min.js${base.search}`, base).href;
    const script = document.createElement('script');
    script.nonce = own?.nonce ?? '';
    script.src = trusted().createScriptURL(url);
    await new Promise((done) => (document.head.appendChild(script).onload = script.onerror = done));
    script.remove();
    if (!page.AceElementsTus) throw new Error(`resumable needs ${url} to be served`);
  }
  return page.AceElementsTus;
}
