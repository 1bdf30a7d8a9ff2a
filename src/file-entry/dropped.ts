async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives about a hundred entries at a time, and then none.
  while (children.length < children.push(...(await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader)))));
  children.sort((a, b) => a.name.localeCompare(b.name));
  return (await Promise.all(children.map(filesUnder))).flat();
}

/** The files of a drop or a paste, with those inside its folders. Call it during the event, while they can be read. */
export async function filesIn(transfer: DataTransfer): Promise<File[]> {
  const lists = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}
