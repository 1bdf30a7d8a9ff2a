import type { Readable } from 'node:stream';
import type { HeadObjectOutput, PutObjectRequest, S3Client } from '@aws-sdk/client-s3';
import type { ByteRange } from '../storage.js';

type Sdk = typeof import('@aws-sdk/client-s3');

export type ObjectAttributes = Pick<PutObjectRequest, 'ContentType' | 'Metadata'>;

export interface Part {
  PartNumber: number;
  ETag?: string;
}

let loaded: Sdk | undefined;

async function loadSdk(): Promise<Sdk> {
  // Bundlers take an import inside a try for an optional one.
  try {
    return (loaded ??= await import('@aws-sdk/client-s3'));
  } catch (cause) {
    throw new Error('Storing files in a bucket needs the AWS SDK. Install @aws-sdk/client-s3.', { cause });
  }
}

/** For `catch`: makes a missing object or multipart upload undefined, and throws anything else. */
export function unlessAbsent(error: unknown): undefined {
  if (['NotFound', 'NoSuchKey', 'NoSuchUpload', 'PreconditionFailed'].includes(Object(error).name)) return undefined;
  throw error;
}

/** The calls that we make to one bucket. They are those that S3-compatible servers have too. */
export class Objects {
  readonly bucket: string;
  #client: S3Client;

  constructor(client: object, bucket: string) {
    this.#client = client as S3Client;
    this.bucket = bucket;
  }

  async head(Key: string): Promise<HeadObjectOutput | undefined> {
    const { HeadObjectCommand } = await loadSdk();
    return this.#client.send(new HeadObjectCommand({ Bucket: this.bucket, Key })).catch(unlessAbsent);
  }

  /** Undefined if there is no such object, or it has another ETag than `IfMatch`. */
  async get(Key: string, range?: ByteRange, IfMatch?: string): Promise<Readable | undefined> {
    const { GetObjectCommand } = await loadSdk();
    const Range = range && `bytes=${range.start}-${range.end}`;
    const command = new GetObjectCommand({ Bucket: this.bucket, Key, Range, IfMatch });
    return (await this.#client.send(command).catch(unlessAbsent))?.Body as Readable | undefined;
  }

  async put(Key: string, Body: string, attributes?: ObjectAttributes): Promise<void> {
    const { PutObjectCommand } = await loadSdk();
    await this.#client.send(new PutObjectCommand({ Bucket: this.bucket, Key, Body, ...attributes }));
  }

  async copy(from: string, Key: string): Promise<void> {
    const { CopyObjectCommand } = await loadSdk();
    const CopySource = `${this.bucket}/${from}`.split('/').map(encodeURIComponent).join('/');
    await this.#client.send(new CopyObjectCommand({ Bucket: this.bucket, Key, CopySource }));
  }

  async delete(Key: string): Promise<void> {
    const { DeleteObjectCommand } = await loadSdk();
    await this.#client.send(new DeleteObjectCommand({ Bucket: this.bucket, Key })).catch(unlessAbsent);
  }

  /** What follows the prefix in each key that has it, and no slash after it. */
  async namesUnder(Prefix: string): Promise<string[]> {
    const { ListObjectsV2Command } = await loadSdk();
    const names = [];
    let ContinuationToken: string | undefined;
    do {
      const input = { Bucket: this.bucket, Prefix, Delimiter: '/', ContinuationToken };
      const page = await this.#client.send(new ListObjectsV2Command(input));
      names.push(...(page.Contents ?? []).map(({ Key = '' }) => Key.slice(Prefix.length)));
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
    return names;
  }

  /** Gives the multipart upload's id. */
  async beginMultipart(Key: string, attributes: ObjectAttributes): Promise<string> {
    const { CreateMultipartUploadCommand } = await loadSdk();
    const command = new CreateMultipartUploadCommand({ Bucket: this.bucket, Key, ...attributes });
    return (await this.#client.send(command)).UploadId!;
  }

  async putPart(Key: string, UploadId: string, PartNumber: number, Body: Buffer): Promise<Part> {
    const { UploadPartCommand } = await loadSdk();
    const command = new UploadPartCommand({ Bucket: this.bucket, Key, UploadId, PartNumber, Body });
    return { PartNumber, ETag: (await this.#client.send(command)).ETag };
  }

  async completeMultipart(Key: string, UploadId: string, Parts: Part[]): Promise<void> {
    const { CompleteMultipartUploadCommand } = await loadSdk();
    const input = { Bucket: this.bucket, Key, UploadId, MultipartUpload: { Parts } };
    await this.#client.send(new CompleteMultipartUploadCommand(input));
  }

  async abortMultipart(Key: string, UploadId: string): Promise<void> {
    const { AbortMultipartUploadCommand } = await loadSdk();
    await this.#client
      .send(new AbortMultipartUploadCommand({ Bucket: this.bucket, Key, UploadId }))
      .catch(unlessAbsent);
  }

  /** The ids of the open multipart uploads to exactly this key. */
  async multipartsOf(key: string): Promise<string[]> {
    const { ListMultipartUploadsCommand } = await loadSdk();
    const { Uploads = [] } = await this.#client.send(
      new ListMultipartUploadsCommand({ Bucket: this.bucket, Prefix: key }),
    );
    return Uploads.filter(({ Key }) => Key === key).map(({ UploadId }) => UploadId!);
  }
}
