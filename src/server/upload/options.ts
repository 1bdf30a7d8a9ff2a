import type { IncomingMessage } from 'node:http';
import type { Quotas } from '../../upload/quotas.js';
import type { FileResult, UploadFields, UploadResults, UploadStatus } from '../../upload/results.js';
import { parseSize, type Size } from '../../upload/size.js';
import type { AnyRequest, Caller } from '../http/caller.js';
import type { AccessOptions, Handler } from '../http/mount.js';

type Awaitable<T> = T | PromiseLike<T>;

export interface StatusOptions {
  /** Shown to the user in place of the status's own text. */
  message?: string;
  /** Whether this makes the attempt invalid. By default a failure does. */
  invalidate?: boolean;
  /** Removes the file once the hook has returned, and brings back any that it replaced. */
  deleteFile?: boolean;
}

/** A file as the server's hooks see it. */
export interface UploadedFile extends FileResult {
  /** Where it is on disk, while it is saved there. Never sent to the client. */
  path?: string;
  /** Changes the outcome. A file that lacks some of its bytes cannot be made a success. */
  updateStatus(status: UploadStatus, options?: StatusOptions): void;
}

/** Whose request a hook is running for. */
export interface UploadCaller<Context = unknown> extends Caller<Context> {
  /** What `sessionId` returned, or else a lasting id for the handler's cookie, which is safe to store and log. */
  readonly session: string | number;
}

/** Takes files' bytes in place of the disk, one file at a time. A promise holds the stream back until it settles. */
export interface UploadCallback {
  begin?(file: UploadedFile, caller: UploadCaller): unknown;
  write(chunk: Buffer, file: UploadedFile, caller: UploadCaller): unknown;
  /** Always follows `begin`. `file.status` says whether to keep what was written. */
  end?(file: UploadedFile, caller: UploadCaller): unknown;
}

/** Hard ceilings. A request past one is refused as a whole, with a 413. */
export interface Limits {
  /** Default 1,000. */
  files?: number;
  /** Default 1,000. */
  fields?: number;
  /** Default 1 MiB. */
  fieldSize?: Size;
  /** All fields together, since they are held in memory. Default 32 MiB. */
  totalFieldSize?: Size;
  /** Default 10 GiB. */
  requestSize?: Size;
  /** How long the client may send nothing, in milliseconds. Default 60,000. */
  idleTimeout?: number;
}

/** What ordinary and resumable uploads have in common. */
export interface StorageOptions extends AccessOptions, Quotas {
  /** The root folder. It wins over `relativePath`. */
  absolutePath?: string;
  /** The root folder, under the working directory. Default `uploads`. */
  relativePath?: string;
  /** Gives each session its own folder, named by a hash of its id. Default true. */
  useSessionSubdir?: boolean;
  /** The session's id. Without one, the handler issues an HttpOnly cookie. The `Request` has no body. */
  sessionId?(
    request: Request,
    nodeRequest?: IncomingMessage,
    context?: unknown,
  ): Awaitable<string | number | null | undefined>;
  /** Stores a file under its sanitised name, in place of any earlier one. By default names are unique. */
  useOriginalFilename?: boolean;
  /** Further quotas for each field name. When given, files under other names are refused. */
  entries?: Record<string, Quotas>;
  /** Runs for every attempt that had files, valid or not. */
  onUpload?(results: UploadResults<UploadedFile>, fields: UploadFields, caller: UploadCaller): unknown;
  limits?: Limits;
}

export interface UploadOptions extends StorageOptions {
  callback?: UploadCallback;
  /** Returns a message for each wrong field, or nothing. */
  validate?(
    fields: UploadFields,
    results: UploadResults<UploadedFile>,
    caller: UploadCaller,
  ): Awaitable<Record<string, string | null | undefined | false> | null | undefined | void>;
  /** Runs only when all is valid. What it returns is the reply's `data`. */
  onSubmit?(fields: UploadFields, results: UploadResults<UploadedFile>, caller: UploadCaller): unknown;
  /** Runs `onUpload` first, where it can stop `onSubmit`. By default it runs last. */
  immediate?: boolean;
  /** Skips `validate` when the files have already made the attempt invalid. Default true; `immediate` forces it. */
  immediateValidation?: boolean;
}

export interface UploadHandler extends Handler {
  /** The path of a file that this request's session stored, or undefined. */
  resolve(id: unknown, request: AnyRequest, context?: unknown): Promise<string | undefined>;
}

export type Ceilings = Record<keyof Limits, number>;

const CEILINGS: Ceilings = {
  files: 1000,
  fields: 1000,
  fieldSize: 2 ** 20,
  totalFieldSize: 32 * 2 ** 20,
  requestSize: 10 * 2 ** 30,
  idleTimeout: 60_000,
};

function amountOf(option: string, value: Size | undefined): number {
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
