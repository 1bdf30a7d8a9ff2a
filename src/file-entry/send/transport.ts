import type { UploadFields, UploadResults } from '../../upload/results.js';
import type { Item } from '../list/item.js';

/** What a way of sending needs to know of the attempt. */
export interface Job {
  readonly url: string;
  readonly withCredentials: boolean;
  /** The form field that the files are sent under. */
  readonly field: string;
  readonly fields: UploadFields;
  readonly signal: AbortSignal;
  readonly paused: boolean;
  /** A way of sending that can pause sets this, to hear when `paused` changes. */
  onPause?: () => void;
  headers(): Promise<Headers>;
  /** Call it after sending has changed the items' `loaded`. */
  reportSent(): void;
  /** Call it after setting an item's `loaded` to what the server has already. Those bytes add nothing to the speed. */
  reportStored(): void;
}

/** Where a file stands in its attempt, for the server's quotas. */
export interface Place {
  attemptId: string;
  earlier: Item[];
}

/** Sends one file of an attempt. After an abort, the promise need not settle. */
export type SendFile = (job: Job, item: Item, place: Place) => Promise<UploadResults>;

/** The abort reason that leaves an unfinished upload on the server, to be continued. */
export const INTERRUPTED = 'interrupted';

/** In milliseconds, and about two minutes in all. The count starts again whenever bytes get through. */
export const RETRY_DELAYS = [0, 1, 2, 4, 8, 15, 30, 60].map((seconds) => seconds * 1000);

/** Whether the same request may succeed later. The status is 0 where there was no reply. */
export const isTemporary = (status: number): boolean =>
  status < 400 || (status >= 500 && status !== 501) || [408, 409, 423, 429].includes(status);

export function parseJson(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    // It is some other server's reply.
    return undefined;
  }
}

/** A reply that is no success and has no results, or with status 0 the lack of one. */
export class ReplyError extends Error {
  readonly status: number;
  /** The reply's `error`, which is shown to the user. */
  readonly forUser?: string;

  constructor(status: number, text = '') {
    const error = parseJson(text)?.error;
    const forUser = typeof error === 'string' ? error : undefined;
    super(status ? `HTTP ${status} ${forUser ?? ''}`.trim() : 'no reply');
    this.status = status;
    this.forUser = forUser;
  }
}

/** The results in a reply's text, if it has any. */
export function resultsIn(text: string): UploadResults | undefined {
  const json = parseJson(text);
  if (typeof json?.valid !== 'boolean' || !Array.isArray(json.files)) return undefined;
  return json.files.every((file) => typeof file?.status === 'string') ? (json as unknown as UploadResults) : undefined;
}
