import { sanitizeRelativePath } from '../../upload/relative-path.js';

/** Where each file of a dropped folder was. Only some browsers put that on the file itself. */
const droppedPaths = new WeakMap<File, string>();

/** The folders that a file came in, made safe and with a slash after each. Empty if it came alone. */
export function folderOf(file: File): string {
  const path = sanitizeRelativePath(droppedPaths.get(file) ?? file.webkitRelativePath ?? '') ?? '';
  return path.slice(0, path.lastIndexOf('/') + 1);
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives about a hundred entries at a time, and then none.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return children.sort((a, b) => a.name.localeCompare(b.name));
    children.push(...batch);
  }
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isDirectory) {
    const children = await childrenOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(children.map(filesUnder))).flat();
  }
  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  droppedPaths.set(file, entry.fullPath.slice(1));
  return [file];
}

/** The files of a drop or a paste, with those inside its folders. Call it during the event, while they can be read. */
export async function filesIn(transfer: DataTransfer): Promise<File[]> {
  const lists = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}
