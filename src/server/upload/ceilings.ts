import { formatSize, parseSize, type Size } from '../../upload/size.js';
import { Refusal } from '../http/exchange.js';
import type { Limits } from './options.js';

export type Ceilings = Record<keyof Limits, number>;

const CEILINGS: Ceilings = {
  files: 1000,
  fields: 1000,
  fieldSize: 2 ** 20,
  totalFieldSize: 32 * 2 ** 20,
  requestSize: 10 * 2 ** 30,
  idleTimeout: 60_000,
};

/** An option's value as a number. Throws if it cannot be read. */
export function amountOf(option: string, value: Size | undefined): number {
  const isSize = option.endsWith('Size');
  const amount = parseSize(value);
  if (amount >= 0 && (isSize || !isNaN(Number(value ?? 0)))) return amount;
  const mend = isSize ? "Give bytes, or text such as '10MB' or '10MiB'" : 'Give a number of 0 or more';
  throw new TypeError(`${option} cannot be ${typeof value === 'string' ? `"${value}"` : value}. ${mend}.`);
}

/** The ceilings in force. Throws for one that is unknown or unreadable. */
export function ceilingsOf(limits: Limits = {}): Ceilings {
  const ceilings = { ...CEILINGS };
  for (const [name, value] of Object.entries(limits)) {
    if (!(name in CEILINGS)) throw new TypeError(`limits.${name} is unknown. Use ${Object.keys(CEILINGS).join(', ')}.`);
    if (value != null) ceilings[name as keyof Limits] = amountOf(`limits.${name}`, value);
  }
  // The longest delay that a timer takes. 0 turns the timeout off, as it does for a socket.
  ceilings.idleTimeout = Math.min(ceilings.idleTimeout || Infinity, 2 ** 31 - 1);
  return ceilings;
}

/** A 413 with words for the user. Which limit to raise is for the app to hear. */
export function pastCeiling(limit: keyof Ceilings, fact: string, mend: string): Refusal {
  return new Refusal(413, `${fact}. ${mend}.`, `A request was refused. ${fact}. To allow that, raise limits.${limit}.`);
}

export function uploadTooLarge({ requestSize }: Ceilings): Refusal {
  const fact = `The upload is larger than ${requestSize} bytes (${formatSize(requestSize, 'en')})`;
  return pastCeiling('requestSize', fact, 'Send fewer or smaller files');
}
