import { report } from '../http/mount.js';
import { Bucket } from './bucket/bucket.js';
import { Disk } from './disk/disk.js';
import { claimName, safeName, uniqueName, type Claim } from './names.js';
import type { StorageOptions } from './options.js';
import type { Description, Destination, Storage } from './storage.js';

/** The storage that the options ask for. Throws if they cannot be read. */
export function openStorage(options: StorageOptions): Storage {
  return options.s3 ? new Bucket(options.s3, (error) => report(options, error)) : new Disk(options);
}

/** Names a new file. `secret` fixes the unique name that it would get. */
export async function destinationOf(
  { name, contentType, relativePath }: Description,
  folder: string,
  { useOriginalFilename }: StorageOptions,
  claim: Claim,
  secret?: string,
): Promise<Destination> {
  const id = useOriginalFilename ? await claimName(safeName(name), claim) : uniqueName(name, secret);
  return { folder, id, description: { name, contentType, relativePath }, mayReplace: !!useOriginalFilename };
}
