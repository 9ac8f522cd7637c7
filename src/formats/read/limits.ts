/** The bounds on what is read. Past one, a file is refused before time or memory is spent on it. */
export const limits = {
  /** Bytes of a text file that is parsed whole. */
  textBytes: 268_435_456,
  /** Levels of nesting in JSON, XML and YAML. */
  depth: 256,
  /** Entries in a directory of a TIFF, which has no more tags than this. */
  tiffEntries: 65_536,
  /** Levels of folders that are searched below a folder on disk. */
  folderDepth: 3,
  /** Files and folders in that search, pictures apart. */
  folderEntries: 50_000,
  /** Faults listed in one error. */
  faults: 10,
} as const
