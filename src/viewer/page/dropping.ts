// The files in what was dropped, folders included.

/** A file under its path. */
type Found = readonly [path: string, file: Blob]

const underEntry = async (entry: FileSystemEntry): Promise<Found[]> => {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => {
      ;(entry as FileSystemFileEntry).file(resolve, reject)
    })
    return [[entry.fullPath.slice(1), file]]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const children: FileSystemEntry[] = []
  // A folder's entries come in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject)
    })
    if (batch.length === 0) return (await Promise.all(children.map(underEntry))).flat()
    children.push(...batch)
  }
}

export const listed = (files: Iterable<File>): Found[] =>
  [...files].map((file) => [file.webkitRelativePath || file.name, file])

/** Chromium has these beyond the types of the DOM. */
type Item = DataTransferItem & { readonly getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> }
type Folder = FileSystemHandle & { readonly values: () => AsyncIterable<FileSystemHandle> }

const underHandle = async (handle: FileSystemHandle, folder = ''): Promise<Found[]> => {
  const path = folder + handle.name
  if (handle.kind === 'file') return [[path, await (handle as FileSystemFileHandle).getFile()]]
  const children: FileSystemHandle[] = []
  for await (const child of (handle as Folder).values()) children.push(child)
  return (await Promise.all(children.map((child) => underHandle(child, `${path}/`)))).flat()
}

/** Chromium refuses the entries of a folder to a page that was opened from the disk, and only it has handles. */
const underItem = async (item: Item): Promise<Found[]> => {
  // An item can be asked only while its event lasts.
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()]
  if (!entry?.isDirectory) return listed(file ? [file] : [])
  const handle = await item.getAsFileSystemHandle?.().catch(() => null)
  return handle ? underHandle(handle) : underEntry(entry)
}

export const filesOf = async ({ items }: DataTransfer): Promise<Found[]> =>
  (await Promise.all([...items].map(underItem))).flat()
