import type { IncomingMessage } from 'node:http';
import type { Quotas } from '../../upload/quotas.js';
import type { FileResult, SavedFile, UploadFields, UploadResults, UploadStatus } from '../../upload/results.js';
import type { Size } from '../../upload/size.js';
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
  /** Its key in the bucket, while it is saved there. Never sent to the client. */
  key?: string;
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

/** A bucket of S3, or of a server that is compatible with it. */
export interface S3Options {
  /** An `S3Client` of @aws-sdk/client-s3. */
  client: { send(command: never): unknown };
  bucket: string;
  /** The folder that every key is under, such as `uploads/`. */
  prefix?: string;
}

/** What ordinary and resumable uploads have in common. */
export interface StorageOptions extends AccessOptions, Quotas {
  /** The root folder. It wins over `relativePath`. */
  absolutePath?: string;
  /** The root folder, under the working directory. Default `uploads`. */
  relativePath?: string;
  /** Keeps the files in a bucket, in place of the root folder. */
  s3?: S3Options;
  /** Syncs a file and its folder to the disk before the hooks and the reply. Default true. */
  durable?: boolean;
  /** Holds `accept` against each file's first bytes too. Needs the package file-type. */
  checkContent?: boolean;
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
  ): Awaitable<Record<string, Awaitable<string | null | undefined | false>> | null | undefined | void>;
  /** Runs only when all is valid. What it returns is the reply's `data`. */
  onSubmit?(fields: UploadFields, results: UploadResults<UploadedFile>, caller: UploadCaller): unknown;
  /** Runs `onUpload` first, where it can stop `onSubmit`. By default it runs last. */
  immediate?: boolean;
  /** Skips `validate` when the files have already made the attempt invalid. Default true; `immediate` forces it. */
  immediateValidation?: boolean;
}

/** These serve only the files of the request's own session. They do not call `authorize`. */
export interface SavedFileMethods {
  /** The session's files, oldest first, as the file entry's `savedFiles` takes them. */
  list(request: AnyRequest, context?: unknown): Promise<SavedFile[]>;
  /** Deletes a file. The reply is a 204, or a 404. */
  remove(id: unknown, request: AnyRequest, context?: unknown): Promise<Response>;
  /** The file, or the range that the request asks for, as an attachment under the name that was sent; or a 404. */
  download(id: unknown, request: AnyRequest, context?: unknown): Promise<Response>;
}

export interface UploadHandler extends Handler, SavedFileMethods {
  /** The path of a file that this request's session stored, or undefined. */
  resolve(id: unknown, request: AnyRequest, context?: unknown): Promise<string | undefined>;
}
