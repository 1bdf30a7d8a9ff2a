import { missingPartOf } from '../../core/errors.js';
import type { EntryElement } from '../entry-element.js';
import { loadTus } from '../tus-loader.js';
import type { SendFile } from './transport.js';

async function loadDirect(): Promise<SendFile> {
  try {
    return (await import('../direct/direct.js')).sendDirect;
  } catch (cause) {
    throw new Error(`direct needs ${missingPartOf(cause) ?? 'its module'} to be served`, { cause });
  }
}

/** What loads the entry's way of sending files one by one, if it has one. These are the ways that can pause. */
export function driverLoaderFor({ direct, resumable }: EntryElement): (() => Promise<SendFile>) | undefined {
  if (direct) return loadDirect;
  return resumable ? loadTus : undefined;
}
