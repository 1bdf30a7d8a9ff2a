// The classic script is built with this module in place of tus-loader.
import { trusted } from '../core/trusted.js';
import type { Tus } from './tus-loader.js';

const page = globalThis as { document?: Document; AceElementsTus?: Tus };
const own = page.document?.currentScript as HTMLScriptElement | null | undefined;

/** Loads the tus client from the file beside the running script. */
export async function loadTus(): Promise<Tus> {
  if (!page.AceElementsTus) {
    const url = new URL('ace-elements-tus.min.js', own?.src || document.baseURI).href;
    const script = document.createElement('script');
    script.nonce = own?.nonce ?? '';
    script.src = trusted().createScriptURL(url);
    await new Promise((done) => (document.head.appendChild(script).onload = script.onerror = done));
    script.remove();
    if (!page.AceElementsTus) throw new Error(`resumable needs ${url}. Serve it`);
  }
  return page.AceElementsTus;
}
