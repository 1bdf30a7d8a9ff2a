import type { FileTransform } from '../entry-element.js';

/** The file that `transform` makes of this one. A plain Blob gets the original's name, and its type if it has none. */
export async function transformed(original: File, transform: FileTransform): Promise<File> {
  const result = await transform(original);
  if (result === undefined) return original;
  // Not `instanceof`, which would refuse a file from another window.
  if (typeof result?.arrayBuffer !== 'function' || typeof result.size !== 'number') {
    throw new TypeError('it must return a File, a Blob or nothing');
  }
  if ('name' in result) return result as File;
  return new File([result], original.name, { type: result.type || original.type });
}
