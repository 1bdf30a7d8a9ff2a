import { ListPartsCommand, UploadPartCommand, type Part, type S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { Objects, unlessAbsent } from '../upload/bucket/objects.js';
import type { S3Options } from '../upload/options.js';

/** In seconds. The browser uses a signature at once, so this has only to allow for clocks that differ. */
const SIGNATURE_LIFE = 15 * 60;

/** By default the SDK would put the checksum of an empty body in the address, and the bucket would refuse the part. */
function withoutChecksum(command: UploadPartCommand): UploadPartCommand {
  command.middlewareStack.add(
    (next) => (call) => {
      const { headers } = call.request as { headers: Record<string, string> };
      for (const name of Object.keys(headers)) if (/^x-amz-(sdk-)?checksum-/.test(name)) delete headers[name];
      return next(call);
    },
    { step: 'build', priority: 'low' },
  );
  return command;
}

/** One unfinished multipart upload in a bucket, whose parts a browser sends. */
export class MultipartUpload {
  #client: S3Client;
  #objects: Objects;
  #address: { Bucket: string; Key: string; UploadId: string };

  constructor({ client, bucket }: S3Options, key: string, uploadId: string) {
    this.#client = client as S3Client;
    this.#objects = new Objects(client, bucket);
    this.#address = { Bucket: bucket, Key: key, UploadId: uploadId };
  }

  async isOpen(): Promise<boolean> {
    return !!(await this.#client.send(new ListPartsCommand({ ...this.#address, MaxParts: 1 })).catch(unlessAbsent));
  }

  /** The parts that the bucket has, in order. Undefined if it does not know the upload. */
  async parts(): Promise<Part[] | undefined> {
    const parts: Part[] = [];
    let after: string | undefined;
    do {
      const command = new ListPartsCommand({ ...this.#address, PartNumberMarker: after });
      const page = await this.#client.send(command).catch(unlessAbsent);
      if (!page) return undefined;
      parts.push(...(page.Parts ?? []));
      after = page.IsTruncated ? page.NextPartNumberMarker : undefined;
    } while (after);
    return parts.sort((a, b) => a.PartNumber! - b.PartNumber!);
  }

  /** An address that takes a PUT of this part, and of exactly this many bytes. */
  sign(part: number, size: number): Promise<string> {
    const command = new UploadPartCommand({ ...this.#address, PartNumber: part, ContentLength: size });
    const options = { expiresIn: SIGNATURE_LIFE, signableHeaders: new Set(['content-length']) };
    return getSignedUrl(this.#client, withoutChecksum(command), options);
  }

  /** Joins exactly these parts, unless the upload has gone. The bucket refuses a part that has been replaced since. */
  async complete(parts: Part[]): Promise<void> {
    const chosen = parts.map(({ PartNumber, ETag }) => ({ PartNumber: PartNumber!, ETag }));
    await this.#objects.completeMultipart(this.#address.Key, this.#address.UploadId, chosen).catch(unlessAbsent);
  }

  abort(): Promise<void> {
    return this.#objects.abortMultipart(this.#address.Key, this.#address.UploadId);
  }
}
