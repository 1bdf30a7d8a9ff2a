// What the file entry and the direct handler say to each other. Each request is a POST of JSON to the one address.
import type { UploadFields, UploadResults } from './results.js';

/** What the browser says of a file before it sends any of it. */
export interface DeclaredFile {
  field: string;
  name: string;
  contentType: string;
  size: number;
  relativePath?: string;
}

/** Leave to send one file. */
export interface Grant {
  /** Stands for the upload in every later step, on any server. It means nothing to the browser. */
  ticket: string;
  /** In bytes. Only the last part is smaller. */
  partSize: number;
}

/** Each step's request, which also has `step`, and its reply. A 404 says that the ticket's upload is gone. */
export interface DirectSteps {
  /** `earlierSizes` are those of the attempt's files before this one. A refusal comes as results. */
  start: {
    request: { file: DeclaredFile; fields: UploadFields; earlierSizes: number[] };
    reply: Grant | UploadResults;
  };
  /** `stored` are the numbers of the parts that the bucket has. The first part is 1. */
  resume: { request: { ticket: string }; reply: { stored: number[] } };
  /** `url` takes a PUT of that part. */
  sign: { request: { ticket: string; part: number }; reply: { url: string } };
  finish: { request: { ticket: string; fields: UploadFields }; reply: UploadResults };
  cancel: { request: { ticket: string }; reply: object };
}

/** The size of each part of a file. An empty file has one empty part. */
export function partSizesOf(size: number, partSize: number): number[] {
  const length = Math.max(1, Math.ceil(size / partSize));
  return Array.from({ length }, (_, index) => Math.min(partSize, size - index * partSize));
}
