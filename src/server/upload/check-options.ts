import type { Quotas } from '../../upload/quotas.js';
import { warnOfUnknownOptions } from '../http/unknown-options.js';
import { amountOf } from './ceilings.js';
import type { StorageOptions } from './options.js';

const QUOTAS = ['maxFileSize', 'maxTotalSize', 'maxFileCount', 'accept'];
const SWITCHES = ['useSessionSubdir', 'useOriginalFilename', 'durable', 'checkContent'];

/** The names in `StorageOptions`, but for `required`. */
export const STORAGE_OPTIONS = [
  ...['authorize', 'allowedOrigins', 'onError', 'sessionId', 'onUpload'],
  ...['absolutePath', 'relativePath', 's3', 'entries', 'limits'],
  ...QUOTAS,
  ...SWITCHES,
];

/** Warns of options that would silently do nothing, or the opposite of what they say. */
export function checkOptions(handler: string, options: StorageOptions, known: readonly string[]): void {
  warnOfUnknownOptions(handler, options, known);
  warnOfUnknownOptions(`${handler}'s s3`, options.s3 ?? {}, ['client', 'bucket', 'prefix']);
  const entries = Object.entries(options.entries ?? {});
  for (const [name, own] of entries) warnOfUnknownOptions(`${handler}'s entries.${name}`, own, [...QUOTAS, 'required']);
  for (const [name, value] of Object.entries(options)) {
    const isSwitch = [...SWITCHES, 'required', 'immediate', 'immediateValidation'].includes(name);
    if (isSwitch && typeof value === 'string')
      console.warn(`${handler}: ${name} is the text "${value}". Give true or false.`);
  }
  if (options.checkContent && !options.accept && !entries.some(([, own]) => own.accept)) {
    console.warn(`${handler}: checkContent has nothing to check against. Give accept too.`);
  }
}

/** Quotas with their sizes as numbers. Throws for one that is unreadable, which would otherwise limit nothing. */
export function checkedQuotas(quotas: Quotas, prefix = ''): Quotas {
  const accept = quotas.accept ?? '';
  if (typeof accept !== 'string' || accept.split(/[\s,]+/).some((pattern) => !/^$|^\.|\//.test(pattern))) {
    throw new TypeError(`${prefix}accept cannot be ${JSON.stringify(accept)}. Give text such as '.pdf, image/*'.`);
  }
  return {
    accept,
    required: quotas.required,
    maxFileSize: amountOf(`${prefix}maxFileSize`, quotas.maxFileSize),
    maxTotalSize: amountOf(`${prefix}maxTotalSize`, quotas.maxTotalSize),
    maxFileCount: amountOf(`${prefix}maxFileCount`, quotas.maxFileCount),
  };
}
